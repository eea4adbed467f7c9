import type * as zlib from "node:zlib";
import { compressionOf } from "@ft/encoding";
import { findBuiltin } from "@ft/internal";
import { ChunkFeed } from "../async/chunks.js";
import { iteratorChunks, PulledSource } from "../async/pulled.js";
import { type AsyncSource, copyInto, PENDING, type ReadSettings } from "../source.js";
import { CompressedInput } from "./compressed-input.js";
import { gunzip } from "./gzip.js";
import { type CreateZstd, unzstd } from "./zstd.js";

/** The longest signature, and a little more. */
const HEAD_SIZE = 16;
const NOTHING = (): Uint8Array => new Uint8Array(0);

/** An input that is decompressed if its first bytes say so, and is otherwise passed on as it is. */
export class DecompressingSource implements AsyncSource {
  readonly fillSize: number;
  readonly releases: boolean = true;
  /** Whether it is compressed in a way that cannot be decompressed here. */
  staysCompressed = false;
  #raw: AsyncSource;
  readonly #reopen: () => AsyncSource | null;
  readonly #settings: ReadSettings;
  #head: Uint8Array = new Uint8Array(0);
  /** `raw`, or what decompresses it. It is `null` until the head has told. */
  #chosen: AsyncSource | null = null;
  #compressed: CompressedInput | null = null;
  #isClosed = false;

  /** `reopen` returns the same bytes from their start, if that can be done. */
  constructor(raw: AsyncSource, reopen: () => AsyncSource | null, settings: ReadSettings) {
    this.fillSize = raw.fillSize;
    this.#raw = raw;
    this.#reopen = reopen;
    this.#settings = settings;
  }

  /** How many stored bytes have been decompressed, or `undefined` if it is passed on as it is. */
  get compressedOffset(): number | undefined {
    return this.#compressed?.position;
  }

  fill(bytes: Uint8Array, offset: number, length: number, position: number): number {
    this.#chosen ??= this.#choose();
    if (!this.#chosen) return PENDING;
    return (
      copyInto(bytes, offset, length, this.#head, position) ||
      this.#chosen.fill(bytes, offset, length, position)
    );
  }

  wait(): Promise<void> {
    return (this.#chosen ?? this.#raw).wait();
  }

  async close(reason: unknown): Promise<void> {
    this.#isClosed = true;
    const decompressor = this.#chosen instanceof PulledSource ? this.#chosen : null;
    await Promise.all([decompressor?.close(reason), this.#raw.close(reason, NOTHING)]);
  }

  #choose(): AsyncSource | null {
    for (;;) {
      const head = new Uint8Array(HEAD_SIZE);
      const size = this.#head.length;
      head.set(this.#head);
      const count = this.#raw.fill(head, size, Math.min(HEAD_SIZE - size, this.fillSize), size);
      if (count === PENDING) return null;
      this.#head = head.subarray(0, size + count);
      const compression = compressionOf(this.#head, count === 0);
      if (compression !== undefined)
        return compression === null ? this.#raw : this.#decompressor(compression);
    }
  }

  #decompressor(compression: string): AsyncSource {
    // Not imported, so that a program which reads no compressed file does not load it.
    const module = findBuiltin<typeof zlib & { createZstdDecompress?: CreateZstd }>("zlib");
    const input = new CompressedInput(compression, this.#raw, this.#head);
    let chunks: AsyncIterator<Uint8Array> | undefined;
    if (compression === "gzip" && module) chunks = gunzip(module, input, () => this.#again());
    if (compression === "zstd" && module?.createZstdDecompress)
      chunks = unzstd(module.createZstdDecompress, input);
    this.staysCompressed = !chunks;
    if (!chunks) return this.#raw;
    this.#head = NOTHING();
    this.#compressed = input;
    return new PulledSource(
      iteratorChunks(chunks, false),
      new ChunkFeed("readFiles"),
      this.#settings,
    );
  }

  #again(): CompressedInput | null {
    const second = this.#isClosed ? null : this.#reopen();
    if (!second) return null;
    this.#raw.close(undefined, NOTHING).catch(() => {});
    this.#raw = second;
    return new CompressedInput("gzip", second);
  }
}
