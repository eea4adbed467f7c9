import { close, open, read } from "node:fs";
import { promisify } from "node:util";
import { Backoff } from "@ft/internal";
import type { Engine } from "../engine/engine.js";
import type { AsyncSource } from "../readers/async-reader.js";
import { countAfter, type File, seekableSize } from "./descriptor.js";

const readAsync = /* @__PURE__ */ promisify(read);

async function readInto(engine: Engine, fd: number): Promise<void> {
  const { ranged, timeout } = engine.settings;
  const { bytes, offset, length, position } = engine.space();
  for (let backoff: Backoff | undefined; !engine.done; ) {
    const count = await readAsync(fd, bytes, offset, length, ranged ? position : null).then(
      ({ bytesRead }) => bytesRead,
      countAfter,
    );
    if (count !== null) return engine.commit(count);
    backoff ??= new Backoff(timeout);
    const pause = backoff.next();
    // A timer takes a millisecond at the least, which would cap a busy pipe's throughput.
    await new Promise((resolve) =>
      pause < 1 ? setImmediate(resolve) : setTimeout(resolve, pause),
    );
  }
}

/** A path is opened at the first pull, so a reader that is never used holds nothing. */
export function asyncFileSource(engine: Engine, file: File): AsyncSource {
  if (engine.settings.ranged) seekableSize(file, engine.settings);
  if (typeof file === "number") return { read: (): Promise<void> => readInto(engine, file) };

  let fd: number | undefined;
  let reading = false;
  const release = async (): Promise<void> => {
    // Closing under a read could let the number be reused before that read starts.
    if (fd === undefined || reading) return;
    const opened = fd;
    fd = undefined;
    await promisify(close)(opened);
  };
  return {
    async read(): Promise<void> {
      reading = true;
      try {
        fd ??= await promisify(open)(file, "r");
        if (!engine.done) await readInto(engine, fd);
      } finally {
        reading = false;
        if (engine.done) await release();
      }
    },
    close: release,
  };
}
