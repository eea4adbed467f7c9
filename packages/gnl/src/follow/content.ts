// The bytes of a log's file, unpacked if need be.
import { copyInto, FILL_SIZE, PENDING, packingOf, type ReadSettings } from "@ft/input";
import { memjoin } from "@ft/mem";
import { AsyncDescriptorSource, readOnce } from "../sources/async-descriptor.js";
import { UnpackingSource } from "../unpack/unpacking-source.js";
import type { LogFile } from "./log-file.js";
import { type Mark, NO_BYTES, SAMPLE_SIZE } from "./mark.js";

/** How far a read may start before the end of the last. */
export const OVERLAP: number = 2 * SAMPLE_SIZE;

export interface Content {
  readonly file: LogFile;
  /** A packed content never grows or changes. */
  readonly isPacked: boolean;
  /** Why it has ended early, once a read has come that far. */
  readonly damage: Error | null;
  /** Fills `bytes` from `position`, and says how many. They are fewer only at the end. */
  read(bytes: Uint8Array, position: number): Promise<number>;
  /** Its length, which for a packed content takes a read to the end. */
  measure(): Promise<number>;
  /** It leaves the file open. */
  close(): Promise<void>;
}

export function plainContent(file: LogFile): Content {
  return {
    file,
    isPacked: false,
    damage: null,
    read: (bytes, position): Promise<number> => readOnce(file.fd, bytes, position),
    measure: async (): Promise<number> => file.refresh().size,
    close: async (): Promise<void> => {},
  };
}

class PackedContent implements Content {
  readonly file: LogFile;
  readonly isPacked: boolean = true;
  damage: Error | null = null;
  readonly #packing: string;
  readonly #isWanted: () => boolean;
  readonly #raw: AsyncDescriptorSource;
  readonly #source: UnpackingSource;
  /** How much has been unpacked, and the last of that. */
  #length = 0;
  #recent: Uint8Array = NO_BYTES;

  constructor(file: LogFile, packing: string, isWanted: () => boolean) {
    const settings: ReadSettings = {
      bufferSize: FILL_SIZE,
      seeks: true,
      timeout: Infinity,
      keepOpen: false,
    };
    this.file = file;
    this.#packing = packing;
    this.#isWanted = isWanted;
    this.#raw = new AsyncDescriptorSource({ fd: file.fd }, settings, false);
    this.#source = new UnpackingSource(this.#raw, () => null, settings);
  }

  async read(bytes: Uint8Array, position: number): Promise<number> {
    await this.#skipTo(position);
    if (position > this.#length) return 0;
    const recent = this.#recent;
    let count = copyInto(bytes, 0, bytes.length, recent, recent.length - this.#length + position);
    for (let more = 1; more > 0 && count < bytes.length; count += more)
      more = await this.#unpack(bytes.subarray(count));
    return count;
  }

  async measure(): Promise<number> {
    await this.#skipTo(Infinity);
    return this.#length;
  }

  async close(): Promise<void> {
    await this.#source.close(undefined);
    await this.#raw.settled();
  }

  async #skipTo(position: number): Promise<void> {
    if (position <= this.#length) return;
    const bytes = new Uint8Array(Math.min(position - this.#length, FILL_SIZE));
    while (
      this.#length < position &&
      (await this.#unpack(bytes.subarray(0, position - this.#length)))
    );
  }

  async #unpack(bytes: Uint8Array): Promise<number> {
    try {
      while (!this.damage && this.#isWanted()) {
        const count = this.#source.fill(bytes, 0, bytes.length, this.#length);
        if (this.#source.staysPacked)
          throw new Error(
            `it is ${this.#packing}, and only gzip is unpacked, or zstd from Node 22.15 on`,
          );
        if (count !== PENDING) {
          const last = bytes.subarray(Math.max(count - OVERLAP, 0), count);
          this.#recent = memjoin(this.#recent, last).subarray(-OVERLAP);
          this.#length += count;
          return count;
        }
        await this.#source.wait();
      }
    } catch (error) {
      this.damage = error as Error;
    }
    return 0;
  }
}

/** Packing is known by the first bytes. A long unpacking stops once it is no longer wanted. */
export function contentOf(file: LogFile, isWanted: () => boolean): Content {
  const packing = packingOf(file.sample(0, SAMPLE_SIZE), true);
  return packing ? new PackedContent(file, packing, isWanted) : plainContent(file);
}

/** The sample of a content that ends at `offset`. */
export async function sampleBefore(content: Content, offset: number): Promise<Uint8Array> {
  const bytes = new Uint8Array(Math.min(offset, SAMPLE_SIZE));
  return bytes.subarray(0, offset > 0 ? await content.read(bytes, offset - bytes.length) : 0);
}

export async function markIn(content: Content, offset: number): Promise<Mark> {
  const head = await sampleBefore(content, SAMPLE_SIZE);
  return { offset, head, tail: await sampleBefore(content, offset) };
}
