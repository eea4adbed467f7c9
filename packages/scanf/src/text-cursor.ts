import { codePointAt, isTrail, sizeAfter } from "@ft/encoding";
import { isSpace, show, type Text, toText, unitCount } from "@ft/internal";
import { type Cursor, END } from "./cursor.js";

/** A cursor over `sscanf`'s argument. Bytes end at their first NUL, as in @ft/str. */
export class TextCursor implements Cursor {
  readonly #input: Text;
  #at = 0;
  #from = 0;
  /** The size of the character that was peeked at. */
  #size = 1;

  constructor(input: Text) {
    this.#input = input;
  }

  peek(): number {
    const input = this.#input;
    if (this.#at >= input.length) return END;
    return typeof input === "string" ? input.charCodeAt(this.#at) : input[this.#at] || END;
  }

  advance(): void {
    this.#at++;
  }

  peekCharacter(): number {
    const unit = this.peek();
    this.#size = 1;
    return unit < 0x80 ? unit : this.#peekBeyondAscii();
  }

  advanceCharacter(): number {
    this.#at += this.#size;
    return this.#size;
  }

  skipSpaces(): void {
    while (isSpace(this.peek())) this.#at++;
  }

  begin(): void {
    this.#from = this.#at;
  }

  token(): Text {
    const input = this.#input;
    return typeof input === "string"
      ? input.slice(this.#from, this.#at)
      : input.subarray(this.#from, this.#at);
  }

  text(): string {
    const token = this.token();
    return typeof token === "string"
      ? token
      : toText("sscanf", `the input at offset ${this.#from}`, token);
  }

  taken(): number {
    return this.#at;
  }

  reject(expected: string): Error {
    return new RangeError(
      `sscanf: the input at offset ${this.#from} must be ${expected}, got ${show(this.text())}`,
    );
  }

  #peekBeyondAscii(): number {
    const input = this.#input;
    const at = this.#at;
    if (typeof input === "string") {
      const code = input.codePointAt(at) as number;
      this.#size = unitCount(code);
      return code;
    }
    while (this.#size < sizeAfter(input[at]) && isTrail(input[at + this.#size])) this.#size++;
    return codePointAt(input, at, this.#size);
  }
}
