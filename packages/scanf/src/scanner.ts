import {
  badArgument,
  checkInteger,
  checkLimit,
  checkOptions,
  isOwnTimeout,
  isSpace,
} from "@ft/internal";
import { strtod } from "@ft/str";
import { END } from "./cursor.js";
import { Kind } from "./directive.js";
import { Input, NotText } from "./input.js";
import { InputCursor } from "./input-cursor.js";
import { WITHIN_REACH } from "./integer.js";
import { match } from "./match.js";
import { directivesOf } from "./parse.js";
import { quickHasToken, quickInt } from "./quick.js";
import type { ScanResult, ScanValue } from "./scan-result.js";

/** Options for `Scanner`. */
export interface ScannerOptions {
  /**
   * How many milliseconds to wait for data from a non-blocking descriptor, before throwing
   * `ETIMEDOUT`. The call has then taken nothing, and may be made again.
   */
  timeout?: number | undefined;
  /** The longest token or line. It bounds memory. The default is 16 MiB. */
  maxTokenBytes?: number | undefined;
}

const LF = 0x0a;
const MAX_TOKEN_BYTES = 0x1000000;
/** Whatever is asked for, a token must fit in a string. */
const LONGEST_TOKEN = 0x1ff00000;
const INTEGER = /^[+-]?\d+$/;

/**
 * Reads numbers, words and lines synchronously, from all that `readLines` does. It never turns bad
 * input into a value or a quiet end: it throws a `ScanError`, and the refused token stays. It reads
 * no further than it must to answer, so a dialogue over pipes works.
 *
 * @example
 * ```ts
 * import { Scanner } from "@ft/scanf";
 *
 * const input = new Scanner(new TextEncoder().encode("3\n10 20 30\n1.5 kg"));
 * input.ints(input.int()); // => [10, 20, 30]
 * input.int(); // throws ScanError
 * input.scanf("%f %s"); // => [1.5, "kg"]
 * input.atEnd(); // => true
 * ```
 */
export class Scanner {
  readonly #input: Input;
  readonly #cursor: InputCursor;
  readonly #mayTimeOut: boolean;
  /** Whether the last format ended in white space, which the next call passes. */
  #owesSpaces = false;

  /** A path is opened at once, and closed at the end of its input. A descriptor is left open. */
  constructor(
    source:
      | number
      | string
      | URL
      | { readonly fd: number; stat(): Promise<unknown> }
      | Uint8Array
      | Iterable<Uint8Array>,
    options: ScannerOptions = {},
  ) {
    checkOptions("Scanner", options, ["timeout", "maxTokenBytes"]);
    const { timeout = Infinity, maxTokenBytes = MAX_TOKEN_BYTES } = options;
    checkLimit("Scanner", "maxTokenBytes", maxTokenBytes, 1);
    this.#input = new Input(source, timeout);
    this.#cursor = new InputCursor(this.#input, Math.min(maxTokenBytes, LONGEST_TOKEN));
    this.#mayTimeOut = timeout < Infinity;
  }

  /** The line that the next byte is on, from 1. */
  get lineNumber(): number {
    return this.#cursor.lineNumber;
  }

  /** The next token, which must be a decimal integer within 2^53 of zero. */
  int(): number {
    return (this.#owesSpaces ? undefined : quickInt(this.#cursor)) ?? this.#call(this.#int);
  }

  /** The next token, which must be a decimal integer. */
  bigint(): bigint {
    return this.#call(() => BigInt(this.#integerText()));
  }

  /** The next token, all of which must be a number to `strtod`. */
  float(): number {
    return this.#call(this.#float);
  }

  /** The next token: what lies between white space. */
  word(): string {
    return this.#call(this.#word);
  }

  /** The next `n` tokens, each as by `int`. */
  ints(n: number): number[] {
    return this.#several("Scanner.ints", n, this.#int);
  }

  /** The next `n` tokens, each as by `float`. */
  floats(n: number): number[] {
    return this.#several("Scanner.floats", n, this.#float);
  }

  /** The rest of the current line, without its LF or CRLF. It is `null` at the end. */
  line(): string | null {
    const cursor = this.#cursor;
    return this.#call(() => {
      cursor.beginLine();
      if (cursor.peek() === END) return null;
      let code = cursor.peekCharacter();
      for (; code !== END && code !== LF; code = cursor.peekCharacter()) cursor.advanceCharacter();
      const text = cursor.text();
      if (code === LF) cursor.passCharacter();
      return text;
    });
  }

  /** Passes white space, and says whether the input has ended. */
  atEnd(): boolean {
    return (this.#owesSpaces || !quickHasToken(this.#cursor)) && this.#call(this.#atEnd);
  }

  /**
   * The values of a format, as `sscanf` reads them, or `null` if nothing but white space is left.
   * If it matches only in part, that part is used up, and the token where it stopped stays.
   */
  scanf<F extends string>(format: F): ScanResult<F> | null {
    const directives = directivesOf("Scanner.scanf", format);
    const cursor = this.#cursor;
    const values: ScanValue[] = [];
    const isMatched = this.#call(() => {
      const failed = match(cursor, directives, values);
      if (!failed) return true;
      const isFirst =
        directives.find(({ kind }) => kind !== Kind.Spaces && kind !== Kind.Count) === failed;
      if (isFirst && cursor.isEmpty && cursor.peek() === END) return false;
      if (failed.kind === Kind.Integer || failed.kind === Kind.Float) this.#takeRestOfToken();
      throw cursor.refuse(
        `${JSON.stringify(failed.source)} (at position ${failed.position} of the format)`,
      );
    });
    this.#owesSpaces = directives.at(-1)?.kind === Kind.Spaces;
    return isMatched ? (values as ScanResult<F>) : null;
  }

  /** Has `writer` flushed before each read that may wait, so that a prompt comes first. */
  tie(writer: { flush(): unknown } | null): this {
    if (writer !== null && typeof writer?.flush !== "function") {
      throw badArgument("Scanner.tie", "writer", "an FdWriter or null", writer);
    }
    this.#input.beforeRead = (): void => void writer?.flush();
    return this;
  }

  /** Closes what the scanner opened. Later calls throw. Safe to repeat. */
  close(): void {
    this.#input.close();
    this.#cursor.end = this.#cursor.at;
  }

  [Symbol.dispose](): void {
    this.close();
  }

  #call<T>(read: () => T): T {
    const cursor = this.#cursor;
    try {
      cursor.startCall(this.#mayTimeOut);
      if (this.#owesSpaces) {
        cursor.skipSpaces();
        cursor.startCall(this.#mayTimeOut);
        this.#owesSpaces = false;
      }
      return read();
    } catch (error) {
      if (error instanceof NotText) throw cursor.error(error.message, "text", "");
      if (isOwnTimeout(error) && this.#mayTimeOut) cursor.undoCall();
      throw error;
    } finally {
      cursor.endCall();
    }
  }

  #several(fn: string, n: number, read: () => number): number[] {
    checkInteger(fn, "n", n, 0, 2 ** 32 - 1);
    return this.#call(() => {
      // Not allocated ahead, since `n` often comes from the input.
      const values: number[] = [];
      while (values.length < n) values.push(read());
      return values;
    });
  }

  #takeRestOfToken(): void {
    const cursor = this.#cursor;
    for (let byte = cursor.peek(); byte !== END && !isSpace(byte); byte = cursor.peek())
      cursor.advance();
  }

  #takeToken(expected: string): void {
    const cursor = this.#cursor;
    cursor.skipSpaces();
    cursor.begin();
    this.#takeRestOfToken();
    if (cursor.isEmpty) throw cursor.refuse(expected);
  }

  #integerText(): string {
    this.#takeToken("an integer");
    const text = this.#cursor.text();
    if (!INTEGER.test(text)) throw this.#cursor.refuse("an integer");
    return text;
  }

  readonly #int = (): number => {
    const quick = quickInt(this.#cursor);
    if (quick !== undefined) return quick;
    const text = this.#integerText();
    const size = Math.abs(Number(text));
    if (size < 2 ** 53 || (size === 2 ** 53 && text.endsWith("2"))) return Number(text) + 0;
    throw this.#cursor.refuse(`${WITHIN_REACH} (bigint() reads any)`);
  };

  readonly #float = (): number => {
    this.#takeToken("a number");
    const token = this.#cursor.token();
    const { value, end } = strtod(token);
    if (end < token.length) throw this.#cursor.refuse("a number");
    return value;
  };

  readonly #word = (): string => {
    this.#takeToken("a word");
    return this.#cursor.text();
  };

  readonly #atEnd = (): boolean => {
    this.#cursor.skipSpaces();
    return this.#cursor.peek() === END;
  };
}
