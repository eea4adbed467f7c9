// A writer that preallocates or maps its file leaves NULs at the end, which it later writes over.
// One that keeps its offset through a truncation leaves a hole: NULs with text after them.
import { FILL_SIZE } from "@ft/input";
import type { Content } from "../files/content.js";
import type { LogFile } from "../files/log-file.js";
import { type Fingerprint, withoutPadding } from "../fingerprint.js";

/**
 * The `bytes` that were read at `origin`, less the whole units of NULs at their end. The first
 * `known` of them are data in any case.
 */
export function writtenPart(
  bytes: Uint8Array,
  origin: number,
  known: number,
  unit: number,
): Uint8Array {
  if (unit === 0) return bytes;
  const { length } = withoutPadding(bytes, known);
  return bytes.subarray(0, Math.ceil((origin + length) / unit) * unit - origin);
}

/** `Buffer` searches natively. */
const asBuffer = (bytes: Uint8Array): Buffer =>
  Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);

/**
 * Reads into `memory`, of which the first `known` bytes were read before. A writer that overtakes
 * the read makes it see NULs and then text, where there is no hole. All that lies before that text
 * has been written by then, so it is read again.
 */
export async function readUntorn(
  content: Content,
  memory: Uint8Array,
  origin: number,
  known: number,
): Promise<Uint8Array> {
  const readInto = async (bytes: Uint8Array): Promise<Uint8Array> =>
    bytes.subarray(0, Math.max(await content.read(bytes, origin), 0));
  const read = await readInto(memory);
  const written = withoutPadding(read, known);
  if (content.isCompressed || !asBuffer(written).includes(0, known)) return read;
  const again = await readInto(written);
  return again.length < written.length ? again : read;
}

/** As `isSameGeneration`, but any byte may stand where the fingerprint has a NUL. */
export function isSameButForHoles(
  known: Fingerprint,
  head: Uint8Array,
  onward: Uint8Array,
): boolean {
  const fits = (old: Uint8Array, now: Uint8Array): boolean =>
    now.length >= old.length && old.every((byte, at) => byte === 0 || byte === now[at]);
  return known.tail.some(Boolean) && fits(known.head, head) && fits(known.tail, onward);
}

const MOST_HOLES = 16;

/** The latest holes that were read past. Writers on several NFS clients may yet fill them. */
export class PassedHoles {
  #offsets: number[] = [];

  /** Notes the first and the last hole in the `bytes` that were read at `origin`. */
  note(bytes: Uint8Array, origin: number): void {
    const buffer = asBuffer(bytes);
    const first = buffer.indexOf(0);
    if (first < 0) return;
    const found = [origin + first, origin + buffer.lastIndexOf(0)];
    this.#offsets = [...this.#offsets, ...found].slice(-MOST_HOLES);
  }

  /** Whether one has been written over since the last call. */
  takeFilled(file: LogFile): boolean {
    const before = this.#offsets.length;
    if (before > 0) this.#offsets = this.#offsets.filter((at) => !file.sample(at, 1)[0]);
    return this.#offsets.length < before;
  }
}

/** Tells a hole from unwritten space. It searches a file to its end only once for each size. */
export class HoleSearch {
  #searchedSize: number | null = null;

  /** An offset up to which there is data, if any byte from `from` to `size` is not NUL. */
  async findData(
    content: Content,
    from: number,
    size: number,
    isWanted: () => boolean,
  ): Promise<number | null> {
    if (size === this.#searchedSize || from >= size) return null;
    const bytes = new Uint8Array(Math.min(size - from, FILL_SIZE));
    for (let at = from; at < size && isWanted(); at += bytes.length) {
      const { length } = withoutPadding(bytes.subarray(0, await content.read(bytes, at)));
      if (length > 0) return at + length;
    }
    this.#searchedSize = size;
    return null;
  }
}
