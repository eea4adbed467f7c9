import { holdsAt, spell } from "@ft/encoding";
import type { ByteWindow } from "@ft/input";
import { CharacterWalk } from "./character-walk.js";
import { Finder } from "./finder.js";
import type { Format } from "./format.js";

/** How the line at the start of a window ends. */
export enum Ending {
  /** Its end has not come. */
  Unknown,
  Terminator,
  /** A CR, and an LF that follows will be part of it. */
  OpenCr,
  /** The end of the input, with no terminator. */
  Input,
}

/** Finds where the line at the start of a window ends. Each byte is searched once. */
export class Terminators {
  /** After `find`: the index up to which the bytes surely belong to the line. */
  lineEnd = 0;
  /** After `find`: the index after the terminator, or `lineEnd` if there is none. */
  terminatorEnd = 0;
  readonly walk: CharacterWalk | null;
  readonly #format: Format;
  readonly #finders: Finder[];
  readonly #crFinder: Finder | null;
  /** What is dropped from the very end of the input. */
  readonly #endMark: Uint8Array | null;
  /** The offset in the input after the last match that proved to be inside a character. */
  #rejected = 0;
  /** The size of the terminator that `#findTerminator` gave. */
  #size = 0;

  constructor(format: Format, dropsCtrlZ: boolean) {
    const { terminators, crBytes, bareCr, unit, grammar, encoding, codec } = format;
    this.#format = format;
    this.#finders = terminators.map((terminator) => new Finder(terminator, unit));
    this.#crFinder = crBytes && bareCr !== "data" ? new Finder(crBytes, unit) : null;
    this.#endMark = dropsCtrlZ ? spell("\x1a", encoding, codec)[0] : null;
    this.walk = grammar && new CharacterWalk(grammar);
  }

  find(window: ByteWindow): Ending {
    const { unit, bareCr, crBytes } = this.#format;
    const at = this.#findTerminator(window);
    const cr = this.#crFinder ? this.#crFinder.next(window, window.start) : -1;
    if (cr >= 0 && (at < 0 || cr < at)) {
      if (bareCr === "end-now") return this.#report(cr, unit, Ending.OpenCr);
      if (cr + 2 * unit <= window.end) {
        return this.#report(cr, at === cr + unit ? 2 * unit : unit, Ending.Terminator);
      }
      // Only the next unit tells CR from CRLF, and `offset` and `keepEnds` depend on which it is.
      return this.#report(cr, unit, window.ended ? Ending.OpenCr : Ending.Unknown);
    }
    if (at < 0) return this.#unterminated(window);
    const isPair = this.#endsWith(window, at, crBytes);
    return this.#report(isPair ? at - unit : at, isPair ? 2 * unit : this.#size, Ending.Terminator);
  }

  /** Whether the window starts with an LF; `undefined` if that has yet to show. */
  startsWithLf(window: ByteWindow): boolean | undefined {
    const [lf] = this.#format.terminators;
    if (window.end - window.start >= lf.length) return holdsAt(window.bytes, window.start, lf);
    return window.ended && window.end > window.start ? false : undefined;
  }

  #unterminated(window: ByteWindow): Ending {
    const { unit, crBytes, terminators } = this.#format;
    const { start, end } = window;
    if (window.ended) {
      const hasMark =
        (window.origin + end) % unit === 0 && this.#endsWith(window, end, this.#endMark);
      return this.#report(hasMark ? end - unit : end, 0, Ending.Input);
    }
    // The last bytes may be the start of a terminator, or prove to be the last of the input.
    const whole = end - ((window.origin + end) % unit);
    let sure = whole;
    for (const { length } of terminators) sure = Math.min(sure, end - length + 1);
    if (this.#endsWith(window, whole, crBytes) || this.#endsWith(window, whole, this.#endMark)) {
      sure = Math.min(sure, whole - unit);
    }
    return this.#report(Math.max(sure, start), 0, Ending.Unknown);
  }

  #endsWith(window: ByteWindow, end: number, unit: Uint8Array | null): boolean {
    return (
      unit !== null &&
      end - unit.length >= window.start &&
      holdsAt(window.bytes, end - unit.length, unit)
    );
  }

  #findTerminator(window: ByteWindow): number {
    for (;;) {
      const from = Math.max(window.start, this.#rejected - window.origin);
      let first = -1;
      for (const finder of this.#finders) {
        const at = finder.next(window, from);
        if (at < 0 || (first >= 0 && first <= at)) continue;
        first = at;
        this.#size = finder.size;
      }
      // LF always starts a character, and the walk may not pass a CR that comes before it.
      const isSure = first < 0 || !this.walk || this.#format.crBytes;
      if (isSure || this.walk?.startsCharacter(window, first)) return first;
      this.#rejected = window.origin + first + 1;
    }
  }

  #report(lineEnd: number, terminatorSize: number, ending: Ending): Ending {
    this.lineEnd = lineEnd;
    this.terminatorEnd = lineEnd + terminatorSize;
    return ending;
  }
}
