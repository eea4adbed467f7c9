import { NotText } from "@ft/encoding";
import {
  badArgument,
  checkInteger,
  checkLimit,
  checkOptions,
  isOwnTimeout,
  show,
} from "@ft/internal";
import { strtod } from "@ft/str";
import { END } from "./cursor.js";
import { type Directive, Kind } from "./directive.js";
import { Input } from "./input.js";
import { InputCursor } from "./input-cursor.js";
import { scanInteger, WITHIN_REACH } from "./integer.js";
import { MAX_TOKEN_BYTES, MOST_NUMBERS, MOST_OBJECTS, MOST_TEXT } from "./limits.js";
import { match } from "./match.js";
import { directivesOf } from "./parse.js";
import { QuickWords, quickHasToken, quickInt } from "./quick.js";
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

/**
 * Reads numbers, words and lines synchronously, from all that `readLines` does. It never turns bad
 * input into a value or a quiet end: it throws a `ScanError`, and the rejected token stays. It reads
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
  /** What every call throws, once the scanner is closed or can no longer be trusted. */
  #failure: Error | null = null;
  #isInCall = false;
  #quickWords: QuickWords | undefined;
  /** Whether the last format ended in white space, which the next call skips. */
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
    this.#cursor = new InputCursor(this.#input, Math.min(maxTokenBytes, MOST_TEXT));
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
    return this.#call(this.#bigint);
  }

  /** The next token, all of which must be a number to `strtod`. */
  float(): number {
    return this.#call(this.#float);
  }

  /** The next token: what lies between white space. */
  word(): string {
    this.#quickWords ??= new QuickWords();
    const quick = this.#owesSpaces ? undefined : this.#quickWords.next(this.#cursor);
    return quick ?? this.#call(this.#word);
  }

  /** The next `n` tokens, each as by `int`. */
  ints(n: number): number[] {
    return this.#several("Scanner.ints", n, MOST_NUMBERS, this.#int);
  }

  /** The next `n` tokens, each as by `float`. */
  floats(n: number): number[] {
    return this.#several("Scanner.floats", n, MOST_NUMBERS, this.#float);
  }

  /** The next `n` tokens, each as by `bigint`. */
  bigints(n: number): bigint[] {
    return this.#several("Scanner.bigints", n, MOST_OBJECTS, this.#bigint);
  }

  /** The next `n` tokens, each as by `word`. */
  words(n: number): string[] {
    return this.#several("Scanner.words", n, MOST_OBJECTS, this.#word);
  }

  /** The rest of the current line, without its LF or CRLF. It is `null` at the end. */
  line(): string | null {
    const cursor = this.#cursor;
    return this.#call(() => (cursor.peek() === END ? null : cursor.takeLine()));
  }

  /** Skips white space, and says whether the input has ended. */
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
      const count = match(cursor, directives, values);
      if (count === directives.length) return true;
      const matched = directives.slice(0, count);
      const isFirst = matched.every(({ kind }) => kind === Kind.Spaces || kind === Kind.Count);
      if (isFirst && cursor.isEmpty && cursor.peek() === END) return false;
      const { kind, source } = directives[count];
      if (kind === Kind.Integer || kind === Kind.Float) cursor.takeRestOfToken();
      const position = matched.reduce((sum, directive) => sum + directive.source.length, 0);
      throw cursor.reject(`${show(source)} (at position ${position} of the format)`);
    });
    this.#owesSpaces = directives.at(-1)?.kind === Kind.Spaces;
    return isMatched ? (values as ScanResult<F>) : null;
  }

  /** Has `writer` flushed before each read that may wait, so that a prompt comes first. */
  tie(writer: { flush(): unknown } | null): this {
    if (writer !== null && typeof writer?.flush !== "function") {
      throw badArgument("Scanner.tie", "writer", "an FdWriter or null", writer);
    }
    this.#input.tied = writer;
    return this;
  }

  /** Closes what the scanner opened. Later calls throw. Safe to repeat. */
  close(): void {
    this.#fail(new Error("Scanner: it has been closed"));
  }

  [Symbol.dispose](): void {
    this.close();
  }

  #fail(error: Error): Error {
    this.#failure = error;
    this.#cursor.end = 0;
    this.#input.fail(error);
    return error;
  }

  #call<T>(read: () => T): T {
    if (this.#failure) throw this.#failure;
    if (this.#isInCall)
      throw new Error("Scanner: its own source or tied writer cannot read from it");
    const cursor = this.#cursor;
    const { mayTimeOut } = this.#input;
    this.#isInCall = true;
    try {
      cursor.startCall(mayTimeOut);
      if (this.#owesSpaces) {
        cursor.skipSpaces();
        cursor.startCall(mayTimeOut);
        this.#owesSpaces = false;
      }
      return read();
    } catch (error) {
      throw this.#interrupted(error);
    } finally {
      cursor.endCall();
      this.#isInCall = false;
      if (this.#failure) cursor.end = 0;
    }
  }

  /** What a call that has failed throws. Half a token must never be read as a whole one. */
  #interrupted(error: unknown): unknown {
    const cursor = this.#cursor;
    if (error instanceof NotText) {
      const details = { code: "ERR_INVALID_ENCODING", expected: "text", found: "" } as const;
      const reads = "A Scanner reads UTF-8, and UTF-16 or UTF-32 with a byte-order mark";
      return this.#fail(cursor.error(`${error.message}. ${reads}`, details));
    }
    const isTimeout = this.#input.mayTimeOut && isOwnTimeout(error);
    if (isTimeout && cursor.undoCall()) return error;
    cursor.undoToken();
    if (!isTimeout) return error;
    const message = "Scanner: a call timed out after it had taken too much to be made again";
    return this.#fail(new Error(message, { cause: error }));
  }

  #several<T>(fn: string, n: number, most: number, read: () => T): T[] {
    checkInteger(fn, "n", n, 0, 2 ** 32 - 1);
    return this.#call(() => {
      // Since `n` often comes from the input, too many is the input's fault, and none is allocated ahead.
      if (n > most) {
        const expected = `at most ${most} tokens`;
        const details = { code: "ERR_TOO_MANY_TOKENS", expected, found: "" } as const;
        throw this.#cursor.error(
          `starts ${n} tokens, but ${fn} reads ${expected} at a time`,
          details,
        );
      }
      const values: T[] = [];
      while (values.length < n) values.push(read());
      return values;
    });
  }

  #takeToken(expected: string): void {
    const cursor = this.#cursor;
    cursor.skipSpaces();
    cursor.begin();
    if (!cursor.takeRestOfToken()) throw cursor.reject(expected);
  }

  /** The next token, all of which must match `directive`. */
  #integer(directive: Directive): number | bigint {
    const cursor = this.#cursor;
    cursor.skipSpaces();
    cursor.begin();
    const value = scanInteger(cursor, directive);
    if (cursor.takeRestOfToken() || value === null) {
      // Bytes that are not text are the better reason.
      cursor.text();
      throw cursor.reject("an integer");
    }
    if (value !== undefined) return value;
    throw cursor.reject(`${WITHIN_REACH} (bigint() reads any)`, "ERR_OUT_OF_RANGE");
  }

  readonly #int = (): number =>
    quickInt(this.#cursor) ?? (this.#integer(directivesOf("Scanner.int", "%d")[0]) as number);

  readonly #bigint = (): bigint =>
    this.#integer(directivesOf("Scanner.bigint", "%ld")[0]) as bigint;

  readonly #float = (): number => {
    this.#takeToken("a number");
    const token = this.#cursor.token();
    const { value, end } = strtod(token);
    if (end < token.length) throw this.#cursor.reject("a number");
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
