/** What `fill` gives when the bytes have yet to arrive. */
export const PENDING = -1;

/** The size of a fill that suits the window best: just under four blocks. */
export const FILL_SIZE = 0x3f000;

/** Where bytes come from. It knows nothing of who reads them. */
export interface Fills {
  /**
   * Puts up to `length` bytes at `offset`, and says how many: 0 at the end, or `PENDING`.
   * `position` is their offset in the input. It jumps only for a source that can seek.
   */
  fill(bytes: Uint8Array, offset: number, length: number, position: number): number;
  /** The most bytes to ask for. */
  readonly fillSize: number;
  /** For a source that can seek: its length in bytes, `Infinity` if it cannot tell, or `PENDING`. */
  size?(): number;
}

/** What a reader needs to know of its source when something throws. */
export interface Fallible {
  /** Whether closing releases anything. */
  readonly releases: boolean;
  /** Whether the user's own iterator or stream has thrown, so that no more will come from it. */
  readonly failed?: boolean;
}

/** A source that blocks, and is never `PENDING`. */
export interface Source extends Fills, Fallible {
  close(): void;
}

/** A source that never blocks. */
export interface AsyncSource extends Fills, Fallible {
  /** Settles when `fill` is worth another try. It is not called again until then. */
  wait(): Promise<void>;
  /**
   * It does not wait for bytes that may never come. `unread` returns those that were filled and not
   * used, if it is called at once.
   */
  close(reason: unknown, unread: () => Uint8Array): Promise<void>;
}

/** The options that are about reading rather than about lines. */
export interface ReadSettings {
  bufferSize: number;
  /** Whether reads name their position. */
  seeks: boolean;
  /** Which option asked for that, as in "last needs". The default is `start` and `end`. */
  seekNeed?: string;
  timeout: number;
  keepOpen: boolean;
}

/** The start of the error for an input that cannot seek, as in "readLines: start and end need". */
export function seekNeedOf(fn: string, { seekNeed = "start and end need" }: ReadSettings): string {
  return `${fn}: ${seekNeed}`;
}

/** Copies from `chunk` as `fill` does, from offset `from` on. */
export function copyInto(
  bytes: Uint8Array,
  offset: number,
  length: number,
  chunk: Uint8Array,
  from: number,
): number {
  const count = Math.min(length, chunk.length - from);
  if (count <= 0) return 0;
  const isWhole = count === chunk.length;
  bytes.set(isWhole ? chunk : new Uint8Array(chunk.buffer, chunk.byteOffset + from, count), offset);
  return count;
}
