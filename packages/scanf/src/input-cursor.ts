import { isSpace, show, type Text } from "@ft/internal";
import { decode } from "@ft/str";
import { type Cursor, codePointAt, END, isTrail, sizeAfter } from "./cursor.js";
import { type Input, isOddControl } from "./input.js";
import { ScanError } from "./scan-error.js";
import { Whereabouts } from "./whereabouts.js";

const LF = 0x0a;
const CR = 0x0d;
const LONGEST_PASSED = 0x10000000;
/** How much of a refused token an error shows. */
const LONGEST_SHOWN = 48;

/** A cursor over a source, which reads only when it must see a byte that has not come. */
export class InputCursor implements Cursor {
  /** The window's bytes, how many of them are text, and the index of the next. */
  bytes: Uint8Array = new Uint8Array(0);
  end = 0;
  at = 0;
  /** The longest that a token may be. */
  readonly limit: number;
  readonly #input: Input;
  #tokenLimit = 0;
  /** The offset of the last token that was too long. */
  #overlong = -1;
  /** The index of the token's start, or -1 between tokens. */
  #from = -1;
  /** The index that a timeout goes back to, or -1. */
  #saved = -1;
  /** The size of the character that was peeked at. */
  #size = 1;
  /** The index where the format began, moved on by one for each CRLF since. */
  #countFrom = 0;
  /** The whereabouts of an index that is never after the token, or the place that is saved. */
  readonly #passed: Whereabouts = new Whereabouts();
  #passedTo = 0;

  constructor(input: Input, limit: number) {
    this.#input = input;
    this.limit = limit;
  }

  get lineNumber(): number {
    this.#passTo(this.at);
    return this.#passed.lineNumber;
  }

  peek(): number {
    if (this.at >= this.end && !this.#reach(1)) return END;
    const byte = this.bytes[this.at];
    if (byte < 0x20 && (byte === 0 || isOddControl(byte)))
      this.#reading(() => this.#input.checkOddByte(this.#input.window.origin + this.at));
    return byte;
  }

  advance(): void {
    if (++this.at - this.#from > this.#tokenLimit) throw this.#tooLong();
  }

  /** A CRLF is one character, LF. */
  peekCharacter(): number {
    const lead = this.peek();
    this.#size = 1;
    if (lead === CR && this.#reach(2) && this.bytes[this.at + 1] === LF) {
      this.#size = 2;
      return LF;
    }
    if (lead < 0x80) return lead;
    while (
      this.#size < sizeAfter(lead) &&
      this.#reach(this.#size + 1) &&
      isTrail(this.bytes[this.at + this.#size])
    )
      this.#size++;
    return codePointAt(this.bytes, this.at, this.#size);
  }

  advanceCharacter(): number {
    const isPair = this.#size === 2 && this.bytes[this.at] === CR;
    if (isPair) this.#countFrom++;
    this.at += this.#size - 1;
    this.advance();
    return isPair ? 1 : this.#size;
  }

  /** Takes the character that was peeked at, but not into the token. */
  passCharacter(): void {
    this.at += this.#size;
  }

  skipSpaces(): void {
    this.#from = -1;
    for (let last = 0, byte = this.peek(); isSpace(byte); last = byte, byte = this.peek()) {
      if (last === CR && byte === LF) this.#countFrom++;
      this.at++;
    }
  }

  begin(): void {
    this.#from = this.at;
    this.#tokenLimit = this.limit;
  }

  /** As `begin`. A line may be longer if that is what it takes to pass a token that was too long. */
  beginLine(): void {
    this.begin();
    if (this.#overlong === this.#input.window.origin + this.at)
      this.#tokenLimit = Math.max(this.limit, LONGEST_PASSED);
  }

  /** Whether the token has no byte yet. */
  get isEmpty(): boolean {
    return this.at === this.#from;
  }

  token(): Text {
    return this.#input.window.view(this.#from, this.at);
  }

  text(): string {
    try {
      const text = decode(this.token() as Uint8Array);
      return text.includes("\r\n") ? text.replaceAll("\r\n", "\n") : text;
    } catch (error) {
      if (!(error instanceof RangeError)) throw error;
      throw this.refuse("valid UTF-8");
    }
  }

  taken(): number {
    return this.at - this.#countFrom;
  }

  /** Goes back to the token's start. What is shown of it is what was taken, or else its first character. */
  refuse(expected: string): ScanError {
    if (this.isEmpty && this.peekCharacter() !== END) this.at += this.#size;
    const bytes = this.bytes.slice(this.#from, Math.min(this.at, this.#from + LONGEST_SHOWN));
    const found =
      bytes.length > 0
        ? new TextDecoder("utf-8", { ignoreBOM: true }).decode(bytes).replaceAll("\r\n", "\n")
        : null;
    return this.error(
      `has ${found === null ? "the end of the input" : show(found)} where ${expected} was expected`,
      expected,
      found,
    );
  }

  /** Goes back to the token's start. `problem` goes on from "line 3 (at byte 70)". */
  error(problem: string, expected: string, found: string | null): ScanError {
    if (this.#from >= 0) this.at = this.#from;
    const { window, unit, markSize } = this.#input;
    const { lineNumber, size } = this.#passed
      .copy()
      .pass(window.view(this.#passedTo, this.at), unit);
    const offset = markSize + size;
    return new ScanError(`Scanner: line ${lineNumber} (at byte ${offset}) ${problem}`, {
      lineNumber,
      offset,
      expected,
      found,
    });
  }

  /** Starts a call. If it `mayTimeOut`, all that it takes is kept until it is over. */
  startCall(mayTimeOut: boolean): void {
    this.#countFrom = this.at;
    this.#saved = mayTimeOut ? this.at : -1;
  }

  /** Goes back to the start of a call that has timed out. */
  undoCall(): void {
    this.at = this.#saved;
  }

  endCall(): void {
    this.#from = -1;
    this.#saved = -1;
  }

  #tooLong(): ScanError {
    this.#overlong = this.#input.window.origin + this.#from;
    return this.refuse(`a token of at most ${this.#tokenLimit} bytes (maxTokenBytes)`);
  }

  #passTo(index: number): void {
    if (index <= this.#passedTo) return;
    this.#passed.pass(this.#input.window.view(this.#passedTo, index), this.#input.unit);
    this.#passedTo = index;
  }

  /** Whether there are `count` bytes from `at` on, after reading as much as that takes. */
  #reach(count: number): boolean {
    while (this.at + count > this.end) if (!this.#reading(() => this.#input.more())) return false;
    return true;
  }

  /** Runs something that may move the window, and then moves every index with it. */
  #reading<T>(read: () => T): T {
    const input = this.#input;
    const { window } = input;
    const kept = this.#saved >= 0 ? this.#saved : this.#from >= 0 ? this.#from : this.at;
    const { origin } = window;
    const wasOpened = input.isOpened;
    this.#passTo(kept);
    if (wasOpened) window.start = kept;
    try {
      return read();
    } finally {
      const shift = wasOpened ? origin - window.origin : window.start;
      this.bytes = window.bytes;
      this.end = input.isOpened ? window.end : 0;
      this.at += shift;
      this.#countFrom += shift;
      this.#passedTo += shift;
      if (this.#from >= 0) this.#from += shift;
      if (this.#saved >= 0) this.#saved += shift;
    }
  }
}
