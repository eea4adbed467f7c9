// Usage: logger NAME COMPRESS. Writes numbered lines through a real logger, in the current folder,
// until its standard input ends, and then prints the next number.
import { createRequire } from "node:module";

const require = createRequire(import.meta.url);
const [name, packs] = process.argv.slice(2);
const compress = packs === "true";

const LOGGERS = {
  async "pino-roll"() {
    const stream = await require("pino-roll")({ file: "app.log", size: "20k", symlink: true });
    const logger = require("pino")(stream);
    return (line) => logger.info(line);
  },
  winston() {
    const DailyRotateFile = require("winston-daily-rotate-file");
    const options = { filename: "app-%DATE%.log", maxSize: "20k", createSymlink: true };
    const transports = [new DailyRotateFile({ ...options, zippedArchive: compress })];
    const logger = require("winston").createLogger({ transports });
    return (line) => logger.info(line);
  },
  "rotating-file-stream"() {
    const options = { size: "20K", ...(compress && { compress: "gzip" }) };
    const stream = require("rotating-file-stream").createStream("app.log", options);
    return (line) => stream.write(`${line}\n`);
  },
  log4js() {
    const file = { type: "file", filename: "app.log", maxLogSize: 20_000, backups: 999, compress };
    const categories = { default: { appenders: ["file"], level: "info" } };
    const logger = require("log4js").configure({ appenders: { file }, categories }).getLogger();
    return (line) => logger.info(line);
  },
};

const log = await LOGGERS[name]();
let count = 0;
const write = () => log(`<${count++}> é${"x".repeat(count % 90)}`);
let timer;
write();
process.stdin.once("data", () => {
  timer = setInterval(() => [1, 2, 3, 4, 5].forEach(write), 4);
});
process.stdin.on("end", () => {
  clearInterval(timer);
  console.log(count);
});
