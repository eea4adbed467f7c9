# Usage: logger.py COMPRESS. Logs each line of its standard input to app.log, in the current folder.
import gzip
import logging.handlers
import os
import shutil
import sys


def compress(source, target):
    with open(source, "rb") as plain, gzip.open(target, "wb") as compressed:
        shutil.copyfileobj(plain, compressed)
    os.remove(source)


handler = logging.handlers.RotatingFileHandler(
    "app.log", maxBytes=2000, backupCount=99, encoding="utf-8"
)
if sys.argv[1] == "true":
    handler.namer = lambda name: name + ".gz"
    handler.rotator = compress
logger = logging.getLogger()
logger.addHandler(handler)
for line in sys.stdin.buffer:
    logger.warning(line.decode().rstrip("\n"))
