import type { Text } from "@ft/internal";
import type { Notation } from "./format.js";

export type Line = string | Uint8Array;

/** Which bytes of the input make up the lines that are wanted. */
export interface CutRules {
  keepEnds: boolean;
  tidy: boolean;
  /** Whether a last line with no terminator is left where it is. */
  hold: boolean;
  maxLineBytes: number;
  longLine: "throw" | "skip" | "truncate";
  start: number;
  end: number;
  containing: Text | undefined;
}

/** What those bytes become. */
export interface MakeRules {
  replace: boolean;
  detach: boolean;
}

/** The options that are about lines rather than about reading. */
export interface LineRules {
  /** The encoding's standard name. With none, the input is checked for signs that it is not UTF-8. */
  encoding: string | undefined;
  notation: Notation;
  cut: CutRules;
  make: MakeRules;
}

/** How many bytes from `offset` on can hold no line that is too long, or that starts past the range. */
export const safeSize = ({ maxLineBytes, end }: CutRules, offset: number): number =>
  Math.min(maxLineBytes, end - offset);
