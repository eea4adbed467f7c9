import { type AsyncSource, copyInto, FILL_SIZE, PENDING, type ReadSettings } from "../source.js";

/** The size of the first slice, and of the first after a jump. Slices that follow on double. */
export const FIRST_SLICE = 0x4000;

/** By shape, since it may be of another realm, or of a library such as jsdom. */
export function isBlob(input: unknown): input is Blob {
  const { slice, size, type } = Object(input);
  return typeof slice === "function" && typeof size === "number" && typeof type === "string";
}

/** That of Node's `openAsBlob` is known by its symbol. In some versions its size wraps at 4 GiB. */
function mayHaveWrapped(blob: Blob): boolean {
  const symbols = Object.getOwnPropertySymbols(blob);
  return symbols.some(({ description }) => description === "kNotCloneable");
}

/** Whether a Blob's `size` may be too small. Bun's is 0 for a file that is missing or in /proc. */
export const mayUnderstateSize = (blob: Blob): boolean => blob.size === 0 || mayHaveWrapped(blob);

/** What is joined to a Blob starts at its true end, whatever its `size` says. */
async function endsAtItsSize(blob: Blob): Promise<boolean> {
  const mark = "\0the end of the Blob\0";
  return (await new Blob([blob, mark]).slice(blob.size).text()) === mark;
}

interface BlobReader {
  result: ArrayBuffer;
  error: unknown;
  onload(): void;
  onerror(): void;
  readAsArrayBuffer(blob: Blob): void;
}

/** jsdom's Blob can be read only by its `FileReader`. */
function contentOf(fn: string, blob: Blob): Promise<ArrayBuffer> {
  if (typeof blob.arrayBuffer === "function") return blob.arrayBuffer();
  const { FileReader } = globalThis as unknown as { FileReader?: new () => BlobReader };
  return new Promise((resolve, reject) => {
    if (!FileReader) {
      throw new TypeError(
        `${fn}: this Blob has no arrayBuffer(), as in jsdom, and there is no global FileReader to read it with; pass its bytes instead`,
      );
    }
    const reader = new FileReader();
    reader.onload = (): void => resolve(reader.result);
    reader.onerror = (): void => reject(reader.error);
    reader.readAsArrayBuffer(blob);
  });
}

/** Reads a Blob or a File one slice at a time, and only the slices that are asked for. */
export class BlobSource implements AsyncSource {
  readonly fillSize: number;
  readonly releases: boolean = true;
  readonly #fn: string;
  readonly #blob: Blob;
  readonly #bufferSize: number;
  #slice: Uint8Array = new Uint8Array(0);
  #sliceStart = 0;
  #wanted: [start: number, end: number] = [0, 0];
  #closed = false;
  #isSizeInDoubt: boolean;

  constructor(fn: string, blob: Blob, { bufferSize }: ReadSettings) {
    this.fillSize = Math.min(bufferSize, FILL_SIZE);
    this.#fn = fn;
    this.#blob = blob;
    this.#bufferSize = bufferSize;
    this.#isSizeInDoubt = mayUnderstateSize(blob);
  }

  size(): number {
    return this.#isSizeInDoubt ? PENDING : this.#blob.size;
  }

  fill(bytes: Uint8Array, offset: number, length: number, position: number): number {
    const from = position - this.#sliceStart;
    const held = this.#slice.length;
    if (from >= 0 && from < held) return copyInto(bytes, offset, length, this.#slice, from);
    if (this.#closed) return 0;
    if (this.#isSizeInDoubt) return PENDING;
    if (position >= this.size()) return 0;
    // Whoever asks for less than a whole fill knows that it needs no more.
    const most = length < this.fillSize ? length : this.#bufferSize;
    const size = Math.max(Math.min(from === held ? 2 * held : 0, most), FIRST_SLICE);
    this.#wanted = [position, Math.min(position + size, this.size())];
    return PENDING;
  }

  async wait(): Promise<void> {
    if (this.#isSizeInDoubt) return this.#checkSize();
    const [start, end] = this.#wanted;
    const slice = new Uint8Array(await contentOf(this.#fn, this.#blob.slice(start, end)));
    if (this.#closed) return;
    if (slice.length === 0)
      throw new Error(
        `${this.#fn}: the Blob ends at byte ${start}, before its size; its file has changed`,
      );
    this.#slice = slice;
    this.#sliceStart = start;
  }

  async close(): Promise<void> {
    this.#closed = true;
    this.#slice = new Uint8Array(0);
  }

  async #checkSize(): Promise<void> {
    const blob = this.#blob;
    const isRight = mayHaveWrapped(blob)
      ? await endsAtItsSize(blob)
      : (await contentOf(this.#fn, blob)).byteLength === 0;
    if (!isRight)
      throw new RangeError(
        `${this.#fn}: the Blob's size is wrong, as it may be for a file of 4 GiB or more, or one in /proc; pass its path instead`,
      );
    this.#isSizeInDoubt = false;
  }
}
