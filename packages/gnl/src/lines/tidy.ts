// What the `tidy` option strips from the start of a line.

import { holdsAt, isUnicode, spell } from "@ft/encoding";
import type { ByteWindow } from "@ft/input";
import type { Block } from "./block.js";
import type { Format } from "./format.js";

export class TidyPrefix {
  /** A NUL and a byte-order mark, unless the terminator starts like one. */
  readonly #pieces: Uint8Array[];

  constructor({ encoding, codec, unit, terminators }: Format) {
    const mark = !codec || isUnicode(encoding) ? spell("\ufeff", encoding, codec) : [];
    const [terminator] = terminators;
    this.#pieces = [new Uint8Array(unit), ...mark].filter(
      (piece) => !holdsAt(terminator, 0, piece.subarray(0, terminator.length)),
    );
  }

  /** The index after what is stripped at the window's start. */
  endIn(window: ByteWindow): number {
    const { data } = window;
    let at = window.start;
    for (let size = this.#sizeAt(data, at); size > 0; size = this.#sizeAt(data, at)) at += size;
    return at;
  }

  /** Whether all that the window holds may be the start of more. */
  mayGoOn({ data, start, end }: ByteWindow): boolean {
    return this.#pieces.some(
      (piece) => end - start < piece.length && holdsAt(data, start, piece.subarray(0, end - start)),
    );
  }

  isIn({ bytes, bounds, lines, hasNul, isAscii }: Block): boolean {
    if (isAscii && !hasNul) return false;
    for (let line = 0; line < lines; line++) {
      if (this.#sizeAt(bytes, bounds[2 * line + 1]) > 0) return true;
    }
    return false;
  }

  #sizeAt(bytes: Uint8Array, at: number): number {
    const pieces = this.#pieces;
    for (let i = 0; i < pieces.length; i++)
      if (holdsAt(bytes, at, pieces[i])) return pieces[i].length;
    return 0;
  }
}
