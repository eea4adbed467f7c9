import type { Format } from "../text/format.js";
import type { ByteWindow } from "./byte-window.js";
import { CharacterWalk } from "./character-walk.js";
import { Finder } from "./finder.js";

/** Finds where the line at the start of a window ends. */
export class Terminators {
  /** After `find`: the index up to which the bytes surely belong to the line. */
  lineEnd = 0;
  /** After `find`: the index after the terminator, or `lineEnd` if there is none. */
  nextLine = 0;
  readonly walk: CharacterWalk | null;
  readonly #terminator: Finder;
  readonly #carriageReturn: Finder | null;
  /** The offset in the input after the last match that proved to be inside a character. */
  #rejected = 0;

  constructor({ terminator, carriageReturn, unit, grammar }: Format) {
    this.#terminator = new Finder(terminator, unit);
    this.#carriageReturn = carriageReturn && new Finder(carriageReturn, unit);
    this.walk = grammar && new CharacterWalk(grammar);
  }

  /** Whether the line is whole: its terminator is known, or the input has `ended`. */
  find(window: ByteWindow, ended: boolean): boolean {
    const { size } = this.#terminator;
    const at = this.walk
      ? this.#findAtCharacter(window, this.walk)
      : this.#terminator.next(window, window.start);
    const cr = this.#carriageReturn ? this.#carriageReturn.next(window, window.start) : -1;
    if (cr >= 0 && (at < 0 || cr < at)) {
      // Only the next unit tells CR from CRLF, and `offset` and `keepEnds` depend on which it is.
      if (cr + 2 * size > window.end && !ended) return this.#report(cr, 0, false);
      return this.#report(cr, at === cr + size ? 2 * size : size, true);
    }
    if (at >= 0) return this.#report(at, size, true);
    // The last bytes may be the start of a terminator.
    return this.#report(
      ended ? window.end : Math.max(window.end - size + 1, window.start),
      0,
      ended,
    );
  }

  /** The index after the last terminator that is sure to end within `[from, to)`; else `from`. */
  lastEnd(window: ByteWindow, from: number, to: number): number {
    const end = this.#terminator.lastEnd(window, from, to);
    const cr = this.#carriageReturn;
    return Math.max(end < 0 && cr ? cr.lastEnd(window, from, to - cr.size) : end, from);
  }

  #findAtCharacter(window: ByteWindow, walk: CharacterWalk): number {
    for (;;) {
      const at = this.#terminator.next(
        window,
        Math.max(window.start, this.#rejected - window.origin),
      );
      // LF always starts a character, and the walk may not pass a CR that comes before it.
      if (at < 0 || this.#carriageReturn || walk.startsCharacter(window, at)) return at;
      this.#rejected = window.origin + at + 1;
    }
  }

  #report(lineEnd: number, terminatorSize: number, whole: boolean): boolean {
    this.lineEnd = lineEnd;
    this.nextLine = lineEnd + terminatorSize;
    return whole;
  }
}
