import { memdup, memjoin } from "@ft/mem";
import type { Settings } from "../settings.js";
import { disguised, type Fault, undecodable } from "../text/diagnose.js";
import type { Format } from "../text/format.js";
import type { CharacterWalk } from "./character-walk.js";

export type Line = string | Uint8Array;

/** The plain path: turns the bytes of one line into what the user gets, or says why it cannot. */
export class LineMaker {
  /** Whether the input may still prove to be wide text, so that each line must come here. */
  wary: boolean;
  /** Why the last call gave `null`. */
  fault: Fault | null = null;
  readonly #settings: Settings;
  readonly #format: Format;
  readonly #walk: CharacterWalk | null;
  readonly #magic: number[];

  /** `magic` is, or will hold, the input's first two bytes. */
  constructor(settings: Settings, format: Format, walk: CharacterWalk | null, magic: number[]) {
    this.wary = settings.guessing && settings.start === 0;
    this.#settings = settings;
    this.#format = format;
    this.#walk = walk;
    this.#magic = magic;
  }

  /** `bytes` has the terminator if that is kept, and `length` is without it. */
  whole(bytes: Uint8Array, length: number): Line | null {
    const { codec } = this.#format;
    if (!codec) return this.#settings.detach ? memdup(bytes) : bytes;
    if (this.#isDisguised(bytes, length)) return null;
    return codec.decode(this.#inState(bytes), this.#settings.replace) ?? this.#refuse(bytes);
  }

  /** The start of a long line, cut back to a whole character, and then its `terminator`. */
  truncated(bytes: Uint8Array, terminator: Uint8Array): Line | null {
    const { codec } = this.#format;
    if (!codec) return terminator.length > 0 ? memjoin(bytes, terminator) : bytes;
    if (this.#isDisguised(bytes, bytes.length)) return null;
    const text = codec.decodeStart(this.#inState(bytes), this.#settings.replace);
    const ending = codec.decode(terminator, this.#settings.replace);
    return text === null || ending === null ? this.#refuse(bytes) : text + ending;
  }

  #inState(bytes: Uint8Array): Uint8Array {
    const prefix = this.#walk?.prefixFor(bytes);
    return prefix ? memjoin(prefix, bytes) : bytes;
  }

  #isDisguised(bytes: Uint8Array, length: number): boolean {
    if (!this.wary) return false;
    const fault = disguised(bytes.subarray(0, length), this.#format.encoding);
    this.wary = fault === undefined;
    this.fault = fault ?? null;
    return this.fault !== null;
  }

  #refuse(bytes: Uint8Array): null {
    this.fault = undecodable(bytes, this.#magic, this.#format.encoding);
    return null;
  }
}
