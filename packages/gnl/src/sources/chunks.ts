import { badArgument, checkBytes, isBytes } from "@ft/internal";
import { memjoin } from "@ft/mem";
import { encode } from "@ft/str";
import type { Engine } from "../engine/engine.js";
import type { Source } from "../readers/sync-reader.js";

const NO_BYTES: Uint8Array = /* @__PURE__ */ new Uint8Array(0);
const LONE_SURROGATE = /[\ud800-\udfff]/u;
/** What a surrogate's UTF-8 would start with. Alone, it is invalid and reads as one U+FFFD. */
const BROKEN_CHARACTER = 0xed;

/** UTF-8 in which a lone surrogate is an invalid byte, so that its line is refused like any other. */
function encodeLoosely(text: string): Uint8Array {
  if (text.isWellFormed()) return encode(text);
  const parts = text.split(LONE_SURROGATE);
  const joined = encode(parts.join("\0"));
  let at = -1;
  for (const part of parts.slice(0, -1)) {
    at += encode(part).length + 1;
    joined[at] = BROKEN_CHARACTER;
  }
  return joined;
}

/** Copies a source's chunks into the engine, one read's worth at a time. */
export class ChunkFeed {
  readonly #engine: Engine;
  #chunk: Uint8Array = NO_BYTES;
  #at = 0;
  #finished = false;
  /** The first half of a surrogate pair that a string chunk ended with. */
  #halfPair = "";

  constructor(engine: Engine) {
    this.#engine = engine;
  }

  /** Makes one read from what it has been given. Returns false if it needs a chunk first. */
  feed(): boolean {
    if (this.#at >= this.#chunk.length && !this.#finished) return false;
    this.#at += this.#engine.push(this.#chunk, this.#at);
    return true;
  }

  give(result: IteratorResult<unknown>): void {
    this.#at = 0;
    this.#finished = result.done === true;
    this.#chunk = this.#bytesOf(result.done ? NO_BYTES : result.value);
  }

  #bytesOf(chunk: unknown): Uint8Array {
    const { fn, format } = this.#engine.settings;
    const held = this.#halfPair;
    this.#halfPair = "";
    if (isBytes(chunk)) return held ? memjoin(encodeLoosely(held), chunk) : chunk;
    if (typeof chunk !== "string")
      throw badArgument(fn, "each chunk", "a Uint8Array or a string", chunk);
    if (format.codec && format.encoding !== "utf-8") {
      throw badArgument(fn, "each chunk", `bytes, to be read as ${format.encoding}`, chunk);
    }
    const text = held + chunk;
    if (/[\ud800-\udbff]/.test(text.slice(-1))) this.#halfPair = text.slice(-1);
    return encodeLoosely(text.slice(0, text.length - this.#halfPair.length));
  }
}

export function iterableSource(engine: Engine, chunks: Iterable<Uint8Array>): Source {
  const iterator = chunks[Symbol.iterator]();
  const feed = new ChunkFeed(engine);
  return {
    read(): void {
      while (!feed.feed()) {
        const result = iterator.next();
        if (!result.done) checkBytes(engine.settings.fn, "each chunk", result.value);
        feed.give(result);
      }
    },
    close: iterator.return && ((): void => void iterator.return?.()),
  };
}
