import { LONGEST_SAMPLE, startsNarrow } from "./detect/narrow-text.js";
import { NotText } from "./detect/not-text.js";
import { narrowSign } from "./detect/wrong-encoding.js";
import { isNewline, LF } from "./text-bytes.js";
import { type Wide, wideOf } from "./unicode.js";

/** Stands for a unit that is no character. UTF-8 never has it, so its token alone is rejected. */
const BAD_BYTE = 0xc0;
/** In place of a unit that has not all come. */
const MISSING = -1;
const HIGH_SURROGATES = 0xd800 >> 10;
const LOW_SURROGATES = 0xdc00 >> 10;

/** Writes a code point as UTF-8, and returns the index after it. */
function put(bytes: Uint8Array, from: number, code: number): number {
  if (code < 0 || code > 0x10ffff || (code >= 0xd800 && code <= 0xdfff)) {
    bytes[from] = BAD_BYTE;
    return from + 1;
  }
  const trails = code < 0x80 ? 0 : code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
  let at = from;
  bytes[at++] = trails === 0 ? code : (0xff80 >> trails) | (code >> (6 * trails));
  for (let left = trails - 1; left >= 0; left--) bytes[at++] = 0x80 | ((code >> (6 * left)) & 0x3f);
  return at;
}

/** The bytes that have come. Those in `[start, end)` are yet to be used. */
export interface Unread {
  readonly bytes: Uint8Array;
  start: number;
  readonly end: number;
  /** Whether no more will come. */
  readonly ended: boolean;
}

/** Turns UTF-16 or UTF-32 into UTF-8 as it comes, for a reader that cannot wait for a whole line. */
export class Transcoder {
  readonly #window: Unread;
  readonly #wide: Wide;
  #isAtLineStart = true;

  /** `window` starts after the byte-order mark. */
  constructor(window: Unread, encoding: string) {
    this.#window = window;
    this.#wide = wideOf(encoding);
  }

  /** Converts the characters at hand that fit in `[from, limit)`, and returns the index after them. */
  convert(bytes: Uint8Array, from: number, limit: number): number {
    const window = this.#window;
    const { unit } = this.#wide;
    let to = from;
    while (window.start < window.end && to + 4 <= limit) {
      const isNarrow = this.#isAtLineStart && this.#startsNarrow();
      // The lines before it are given first.
      if (isNarrow && to === from) throw new NotText(narrowSign(unit));
      if (isNarrow !== false) break;
      let code = this.#unitAt(window.start);
      const low = unit === 2 && code >> 10 === HIGH_SURROGATES ? this.#unitAt(window.start + 2) : 0;
      if ((code === MISSING || low === MISSING) && !window.ended) break;
      const isPair = low >> 10 === LOW_SURROGATES;
      if (isPair) code = 0x10000 + ((code & 0x3ff) << 10) + (low & 0x3ff);
      to = put(bytes, to, code);
      window.start = Math.min(window.start + (isPair ? 4 : unit), window.end);
      this.#isAtLineStart = code === LF;
    }
    return to;
  }

  #unitAt(at: number): number {
    const { bytes, end } = this.#window;
    const { unit, highAt } = this.#wide;
    if (at + unit > end) return MISSING;
    let code = 0;
    for (let i = 0; i < unit; i++) code = code * 0x100 + bytes[highAt ? at + unit - 1 - i : at + i];
    return code;
  }

  /**
   * Whether the next line is UTF-8 that was appended, or `undefined` if only more bytes can tell.
   * That has no NUL, so the first Latin character settles it, and no whole token is held back.
   */
  #startsNarrow(): boolean | undefined {
    const { bytes, start, end, ended } = this.#window;
    const wide = this.#wide;
    let at = start;
    let code = this.#unitAt(at);
    while (code > 0xff && at < start + LONGEST_SAMPLE) {
      at += wide.unit;
      code = this.#unitAt(at);
    }
    if (code === MISSING) return ended ? startsNarrow(bytes, start, end, wide, true) : undefined;
    return startsNarrow(bytes, start, isNewline(code) ? at : at + wide.unit, wide, false);
  }
}
