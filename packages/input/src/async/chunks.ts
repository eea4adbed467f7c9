import { badArgument, isBytes, isWellFormed } from "@ft/internal";
import { memjoin } from "@ft/mem";
import { encode } from "@ft/str";
import { copyInto, PENDING } from "../source.js";

const NO_BYTES: Uint8Array = /* @__PURE__ */ new Uint8Array(0);
const LONE_SURROGATE = /[\ud800-\udfff]/u;
/** What a surrogate's UTF-8 would start with. Alone, it is invalid and reads as one U+FFFD. */
const BROKEN_CHARACTER = 0xed;

/** UTF-8 in which a lone surrogate is an invalid byte, so that its line is rejected like any other. */
function encodeLoosely(text: string): Uint8Array {
  if (isWellFormed(text)) return encode(text);
  const parts = text.split(LONE_SURROGATE);
  const joined = encode(parts.join("\0"));
  let at = -1;
  for (const part of parts.slice(0, -1)) {
    at += encode(part).length + 1;
    joined[at] = BROKEN_CHARACTER;
  }
  return joined;
}

/** By its tag, since it may be of another realm. */
function isArrayBuffer(value: unknown): value is ArrayBuffer {
  return /ArrayBuffer]$/.test({}.toString.call(value));
}

/** Holds a stream's latest chunk, and fills from it. */
export class ChunkFeed {
  ended = false;
  readonly #fn: string;
  readonly #encoding: string;
  #chunk: Uint8Array = NO_BYTES;
  #at = 0;
  /** The first half of a surrogate pair that a string chunk ended with. */
  #halfPair = "";

  /** A string counts as its UTF-8, so it is rejected where the `encoding` to read is another. */
  constructor(fn: string, encoding = "utf-8") {
    this.#fn = fn;
    this.#encoding = encoding;
  }

  /** As a source's. It is `PENDING` when it needs the next chunk. */
  fill(bytes: Uint8Array, offset: number, length: number): number {
    const count = copyInto(bytes, offset, length, this.#chunk, this.#at);
    this.#at += count;
    if (this.#at >= this.#chunk.length) this.#chunk = NO_BYTES;
    return count > 0 || this.ended ? count : PENDING;
  }

  give(chunk: unknown): void {
    this.#at = 0;
    this.#chunk = this.#bytesOf(
      isBytes(chunk) || !isArrayBuffer(chunk) ? chunk : new Uint8Array(chunk),
    );
  }

  end(): void {
    this.give(NO_BYTES);
    this.ended = true;
  }

  /** What it has yet to fill. */
  rest(): Uint8Array {
    return this.#chunk.subarray(this.#at);
  }

  #bytesOf(chunk: unknown): Uint8Array {
    const held = this.#halfPair;
    this.#halfPair = "";
    if (isBytes(chunk)) return held ? memjoin(encodeLoosely(held), chunk) : chunk;
    if (typeof chunk !== "string") {
      throw badArgument(this.#fn, "each chunk", "a Uint8Array, an ArrayBuffer or a string", chunk);
    }
    if (this.#encoding !== "utf-8" && this.#encoding !== "bytes") {
      throw badArgument(this.#fn, "each chunk", `bytes, to be read as ${this.#encoding}`, chunk);
    }
    const text = held + chunk;
    if (/[\ud800-\udbff]/.test(text.slice(-1))) this.#halfPair = text.slice(-1);
    return encodeLoosely(text.slice(0, text.length - this.#halfPair.length));
  }
}
