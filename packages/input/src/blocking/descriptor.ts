import { Backoff, errorCode } from "@ft/internal";
import { descriptorOf, type File, type Lent, sizeOf, withPath } from "../file.js";
import { fs } from "../fs.js";
import { PENDING, type ReadSettings, type Source } from "../source.js";

/** What a read that threw comes to: 0 for the end, or `PENDING`. Rethrows a failure. */
export function countAfter(error: unknown, path?: string): number {
  const code = errorCode(error);
  // Windows reports the end of a pipe as an error, and libuv retries EINTR for writes only.
  if (code === "EOF") return 0;
  if (code === "EAGAIN" || code === "EINTR") return PENDING;
  throw withPath(error, path);
}

/** Reads a file, and waits if its descriptor is non-blocking. A short count is not the end. */
export class DescriptorSource implements Source {
  readonly fillSize: number;
  readonly releases: boolean;
  readonly #file: Lent;
  readonly #path: string | undefined;
  readonly #settings: ReadSettings;

  /** A path is opened at once. */
  constructor(file: File, settings: ReadSettings) {
    this.fillSize = settings.bufferSize;
    this.releases = typeof file === "string";
    this.#file = typeof file === "string" ? { fd: fs.openSync(file, "r") } : file;
    this.#path = typeof file === "string" ? file : undefined;
    this.#settings = settings;
  }

  size(): number {
    return sizeOf(this.#file);
  }

  fill(bytes: Uint8Array, offset: number, length: number, position: number): number {
    const { seeks, timeout } = this.#settings;
    for (let backoff: Backoff | undefined; ; ) {
      try {
        return fs.readSync(
          descriptorOf(this.#file),
          bytes,
          offset,
          length,
          seeks ? position : null,
        );
      } catch (error) {
        if (countAfter(error, this.#path) === 0) return 0;
      }
      backoff ??= new Backoff(timeout);
      backoff.sleep();
    }
  }

  close(): void {
    if (this.releases) fs.closeSync(this.#file.fd);
  }
}
