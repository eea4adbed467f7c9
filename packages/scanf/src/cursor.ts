import type { Text } from "@ft/internal";

/** What a cursor gives at the end of its input. */
export const END = -1;

/** A place in an input, and a token that ends there. It looks no further than it is asked to. */
export interface Cursor {
  /** The next byte or UTF-16 unit. */
  peek(): number;
  /** Takes that one. */
  advance(): void;
  /** The next whole character's code point. A byte that starts none is U+FFFD. */
  peekCharacter(): number;
  /** Takes that one, and says how much of a width it uses. */
  advanceCharacter(): number;
  skipSpaces(): void;
  /** Starts a token here. */
  begin(): void;
  /** Ends it, and gives it as it is. */
  token(): Text;
  /** Ends it, and returns its text. It throws for bytes that are not UTF-8. */
  text(): string;
  /** How much has been taken since the format began. */
  taken(): number;
  /** The error for a token that is well formed, but is not `expected`. */
  reject(expected: string, code: "ERR_OUT_OF_RANGE"): Error;
}
