import { CR, checkOddByte, codePointAt, isOddControl, isTrail, LF, sizeAfter } from "@ft/encoding";
import { ByteWindow, type Fills, Utf8Source } from "@ft/input";
import { isSpace, show } from "@ft/internal";
import { decode } from "@ft/str";
import { type Cursor, END } from "./cursor.js";
import { MAX_TOKEN_BYTES, MOST_SPACES_UNDONE, MOST_TEXT, MOST_UNDONE } from "./limits.js";
import { type Position, positionAfter, START } from "./position.js";
import { ScanError } from "./scan-error.js";

/** In place of an offset. */
const NONE = -1;
/** How much of a rejected token an error shows. */
const LONGEST_SHOWN = 48;

/**
 * A cursor over a source, which reads only when it must see a byte that has not come. A read may
 * move the window, so `at` is its only index: every other place is an offset in the UTF-8.
 */
export class InputCursor implements Cursor {
  /** The window's bytes, how many of them may be used, and the index of the next. */
  bytes: Uint8Array = new Uint8Array(0);
  end = 0;
  at = 0;
  /** The longest that a token may be. */
  readonly limit: number;
  readonly #source: Utf8Source;
  readonly #window: ByteWindow = new ByteWindow(Infinity, null);
  /** The offset of `bytes[0]`. */
  #origin = 0;
  #tokenStart: number = NONE;
  /** Where the last token that was too long starts. */
  #overlong: number = NONE;
  /** Where a call that times out goes back to, and whether it has begun a token since. */
  #saved: number = NONE;
  #hasBegun = false;
  /** Where the call began, moved on by one for each CRLF since. */
  #countFrom = 0;
  /** How much text the call has given. */
  #given = 0;
  /** Up to here, NULs and controls are known to be data. */
  #checked = 0;
  /** The size of the character that was peeked at. */
  #size = 1;
  /** It is never past a place that the cursor may go back to. */
  #position: Position = START;

  constructor(source: Fills, limit: number) {
    this.#source = new Utf8Source(source);
    this.limit = limit;
  }

  get lineNumber(): number {
    return this.#locate().lineNumber;
  }

  peek(): number {
    if (this.at >= this.end && !this.#reach(1)) return END;
    const byte = this.bytes[this.at];
    if (byte < 0x20 && (byte === 0 || isOddControl(byte))) this.#checkOddByte();
    return byte;
  }

  advance(): void {
    this.at++;
    if (this.#tokenSize > this.limit) throw this.#tooLong();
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

  skipSpaces(): void {
    this.#tokenStart = NONE;
    for (let last = 0, byte = this.peek(); isSpace(byte); last = byte, byte = this.peek()) {
      if (last === CR && byte === LF) this.#countFrom++;
      this.at++;
    }
  }

  begin(): void {
    this.#tokenStart = this.#offset;
    this.#hasBegun = true;
  }

  /** Takes what comes before the next white space, and says whether there was any. */
  takeRestOfToken(): boolean {
    const from = this.#offset;
    for (let byte = this.peek(); byte !== END && !isSpace(byte); byte = this.peek()) this.advance();
    return this.#offset > from;
  }

  /** Takes the rest of the line. If its start was rejected as too long, only so much is kept. */
  takeLine(): string {
    const isRejected = this.#offset === this.#overlong;
    const most = isRejected ? this.#rejectedLimit : this.limit;
    this.begin();
    const isWhole = this.#skipLine(most);
    if (!isWhole && !isRejected) {
      this.at += this.#size;
      throw this.#tooLong();
    }
    const text = this.text();
    if (!isWhole) {
      // To throw would break the one way past a rejection, but a cut line must not pass for a whole one.
      const warning = `Scanner: line() gave only the first ${this.#tokenSize} bytes of line ${this.lineNumber}; raise maxTokenBytes to read all of it`;
      globalThis.process?.emitWarning?.(warning, { code: "ERR_TOKEN_TOO_LONG" });
      this.endCall();
      this.#skipLine(Infinity);
    }
    if (this.peekCharacter() === LF) this.at += this.#size;
    return text;
  }

  /** Whether the token has no byte yet. */
  get isEmpty(): boolean {
    return this.#tokenSize === 0;
  }

  token(): Uint8Array {
    return this.#view(this.#tokenStart, this.#offset);
  }

  text(): string {
    this.#given += this.#tokenSize;
    if (this.#given > MOST_TEXT) {
      throw this.reject(`at most ${MOST_TEXT} bytes of text for one call`, "ERR_TOO_MANY_TOKENS");
    }
    try {
      const text = decode(this.token());
      return text.includes("\r\n") ? text.replaceAll("\r\n", "\n") : text;
    } catch (error) {
      if (!(error instanceof RangeError)) throw error;
      throw this.reject(`valid UTF-${8 * this.#source.unit}`, "ERR_INVALID_ENCODING");
    }
  }

  taken(): number {
    return this.#offset - this.#countFrom;
  }

  /** Goes back to the token's start. What is shown of it is what was taken, or else its first character. */
  reject(expected: string, code?: ScanError["code"], cure = ""): ScanError {
    if (this.isEmpty && this.peekCharacter() !== END) this.at += this.#size;
    const shown = this.token().subarray(0, LONGEST_SHOWN);
    const text = new TextDecoder("utf-8", { ignoreBOM: true }).decode(shown);
    const found = text.replaceAll("\r\n", "\n") || null;
    const problem = `has ${found ? show(found) : "the end of the input"} where ${expected} was expected`;
    return this.error(problem + cure, { code, expected, found });
  }

  /** Goes back to the token's start. `problem` goes on from "line 3 (at byte 70)". */
  error(
    problem: string,
    details: { code: ScanError["code"] | undefined; expected: string; found: string | null },
  ): ScanError {
    this.undoToken();
    const { lineNumber, sourceOffset } = this.#locate();
    const offset = this.#source.markSize + sourceOffset;
    const message = `Scanner: line ${lineNumber} (at byte ${offset}) ${problem}`;
    return new ScanError(message, { ...details, lineNumber, offset });
  }

  /** Starts a call. If it `mayTimeOut`, what it takes is kept until it is over. */
  startCall(mayTimeOut: boolean): void {
    this.#countFrom = this.#offset;
    this.#saved = mayTimeOut ? this.#offset : NONE;
    this.#hasBegun = false;
    this.#given = 0;
  }

  /** Goes back to the start of the call. Returns false if that is no longer kept. */
  undoCall(): boolean {
    if (this.#saved !== NONE) this.at = this.#saved - this.#origin;
    return this.#saved !== NONE;
  }

  undoToken(): void {
    if (this.#tokenStart !== NONE) this.at = this.#tokenStart - this.#origin;
  }

  endCall(): void {
    this.#tokenStart = NONE;
    this.#saved = NONE;
  }

  get #offset(): number {
    return this.#origin + this.at;
  }

  get #tokenSize(): number {
    return this.#origin + this.at - this.#tokenStart;
  }

  /** The most that `line()` gives of a line that was rejected as too long. */
  get #rejectedLimit(): number {
    return Math.max(this.limit, MAX_TOKEN_BYTES);
  }

  /** The earliest offset that the cursor may go back to. */
  get #firstKept(): number {
    if (this.#saved !== NONE) return this.#saved;
    return this.#tokenStart === NONE ? this.#offset : this.#tokenStart;
  }

  /** Moves to the line's end, and returns true, unless the token would grow past `most` bytes. */
  #skipLine(most: number): boolean {
    for (
      let code = this.peekCharacter();
      code !== END && code !== LF;
      code = this.peekCharacter()
    ) {
      if (this.#tokenSize + this.#size > most) return false;
      this.at += this.#size;
    }
    return true;
  }

  #view(from: number, to: number): Uint8Array {
    const window = this.#window;
    return window.view(from - window.origin, to - window.origin);
  }

  #positionAt(offset: number): Position {
    const known = this.#position;
    if (offset === known.offset) return known;
    return positionAfter(known, this.#view(known.offset, offset), this.#source.unit);
  }

  #locate(): Position {
    this.#position = this.#positionAt(this.#firstKept);
    return this.#positionAt(this.#offset);
  }

  #tooLong(): ScanError {
    this.#overlong = this.#tokenStart;
    const expected = `a token of at most ${this.limit} bytes (maxTokenBytes)`;
    const cure = `: line() skips the rest of the line, and gives up to ${this.#rejectedLimit} bytes of it`;
    return this.reject(expected, "ERR_TOKEN_TOO_LONG", cure);
  }

  #checkOddByte(): void {
    while (this.#source.unit === 1 && this.#checked <= this.#offset) {
      this.#checked = checkOddByte(this.#window, this.#offset);
      if (this.#checked === this.#offset) this.#read();
    }
  }

  /** Whether there are `count` bytes from `at` on, after reading as much as that takes. */
  #reach(count: number): boolean {
    while (this.at + count > this.end) {
      if (this.#window.ended) return false;
      this.#read();
    }
    return true;
  }

  #read(): void {
    const window = this.#window;
    const offset = this.#offset;
    if (this.#saved !== NONE) {
      const held = (this.#tokenStart === NONE ? offset : this.#tokenStart) - this.#saved;
      if (!this.#hasBegun && held > MOST_SPACES_UNDONE) this.#saved += held;
      else if (held > MOST_UNDONE) this.#saved = NONE;
    }
    this.#position = this.#positionAt(this.#firstKept);
    window.start = this.#firstKept - window.origin;
    // The user's code runs in a read. If it calls the scanner, the fast paths must find nothing.
    this.end = 0;
    try {
      window.fill(this.#source, this.#source.fillSize);
    } finally {
      this.bytes = window.bytes;
      this.end = window.end;
      this.#origin = window.origin;
      this.at = offset - window.origin;
    }
  }
}
