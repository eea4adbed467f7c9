import { withPath } from "../file.js";
import { fs } from "../fs.js";
import { type AsyncSource, FILL_SIZE, PENDING, type ReadSettings } from "../source.js";
import { AsyncDescriptorSource } from "./async-descriptor.js";

const ignore = (): void => {};

function openAsync(path: string): Promise<number> {
  return new Promise((resolve, reject) => {
    fs.open(path, "r", (error, fd) => (error ? reject(error) : resolve(fd)));
  });
}

/**
 * A second descriptor for the pipe or terminal at `path`, whose reads do not block, or else `fd`.
 * A blocked read cannot be cancelled, and would keep the process alive.
 */
function nonBlocking(path: string, fd: number): number {
  if (fs.constants.O_NONBLOCK === undefined) return fd;
  try {
    const second = fs.openSync(path, fs.constants.O_RDONLY | fs.constants.O_NONBLOCK);
    fs.closeSync(fd);
    return second;
  } catch {
    // Some devices can be opened only once.
    return fd;
  }
}

/** Opening a FIFO blocks until it has a writer. This is that writer, until `opening` settles. */
function unblock(path: string, opening: Promise<unknown>): void {
  try {
    if (!fs.statSync(path).isFIFO()) return;
    const fd = fs.openSync(path, fs.constants.O_RDWR | fs.constants.O_NONBLOCK);
    opening.catch(ignore).then(() => fs.closeSync(fd));
  } catch {
    // The FIFO is gone, or is not ours to write to, so only its own writer can end the wait.
  }
}

/** Opens a path at the first pull, so that a reader which is never used holds nothing. */
export class AsyncPathSource implements AsyncSource {
  readonly fillSize: number;
  readonly releases: boolean = true;
  readonly #path: string;
  readonly #settings: ReadSettings;
  #opening: Promise<void> | null = null;
  #open: { fd: number; isRegular: boolean; source: AsyncDescriptorSource } | null = null;
  #closed = false;

  constructor(path: string, settings: ReadSettings) {
    this.fillSize = Math.min(settings.bufferSize, FILL_SIZE);
    this.#path = path;
    this.#settings = settings;
  }

  size(): number {
    return this.#open ? this.#open.source.size() : PENDING;
  }

  fill(bytes: Uint8Array, offset: number, length: number, position: number): number {
    if (this.#closed) return 0;
    return this.#open ? this.#open.source.fill(bytes, offset, length, position) : PENDING;
  }

  wait(): Promise<void> {
    if (this.#open) {
      return this.#open.source.wait().catch((error: unknown) => {
        throw withPath(error, this.#path);
      });
    }
    this.#opening ??= openAsync(this.#path).then((fd) => this.#adopt(fd));
    return this.#opening;
  }

  async close(): Promise<void> {
    this.#closed = true;
    if (!this.#open) return this.#opening ? unblock(this.#path, this.#opening) : undefined;
    const { fd, isRegular, source } = this.#open;
    await source.close();
    const closing = source.settled().then(() => fs.closeSync(fd));
    // Only a regular file's read is sure to end.
    if (isRegular) await closing;
    else closing.catch(ignore);
  }

  #adopt(opened: number): void {
    if (this.#closed) {
      fs.closeSync(opened);
      return;
    }
    const isRegular = fs.fstatSync(opened).isFile();
    const fd = isRegular ? opened : nonBlocking(this.#path, opened);
    this.#open = {
      fd,
      isRegular,
      source: new AsyncDescriptorSource({ fd }, this.#settings, isRegular),
    };
  }
}
