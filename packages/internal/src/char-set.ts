import { codeAt, type Text, unitCount } from "./text.js";

/** The bytes of an array or the characters of a string, with constant-time lookup. */
export class CharSet {
  readonly #low: number[] = [0, 0, 0, 0, 0, 0, 0, 0];
  #high: Set<number> | undefined;

  constructor(members: Text) {
    for (let at = 0; at < members.length; ) {
      const code = codeAt(members, at);
      if (code < 256) {
        this.#low[code >> 5] |= 1 << code;
      } else {
        this.#high ??= new Set();
        this.#high.add(code);
      }
      at += unitCount(code);
    }
  }

  has(code: number): boolean {
    return code < 256 ? (this.#low[code >> 5] & (1 << code)) !== 0 : this.#high?.has(code) === true;
  }
}
