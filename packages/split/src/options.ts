import { badArgument, checkBoolean, checkChoice, checkLimit, checkOptions } from "@ft/internal";

/** Options for `fields`. */
export interface FieldsOptions {
  /** The most pieces to give, from 1 up. The last one keeps the rest of the input. */
  limit?: number | undefined;
}

/** Options for `split` and `splitIter`. */
export interface SplitOptions extends FieldsOptions {
  /** Whether to keep empty pieces. The default is `false`, as in `ft_split`. */
  keepEmpty?: boolean | undefined;
  /** Whether separators are dropped (the default), or are pieces too: one by one, or in runs. */
  separators?: "drop" | "each" | "runs" | undefined;
}

/** Options for `splitAny`. */
export interface SplitAnyOptions extends SplitOptions {}

export const SPLIT_OPTIONS: string[] = ["keepEmpty", "limit", "separators"];

export interface Rules {
  limit: number;
  keepEmpty: boolean;
  separators: "drop" | "each" | "runs";
}

export function rulesOf(fn: string, known: string[], options: SplitAnyOptions = {}): Rules {
  checkOptions(fn, options, known);
  const { limit = Infinity, keepEmpty = false, separators = "drop" } = options;
  checkLimit(fn, "limit", limit, 1);
  checkBoolean(fn, "keepEmpty", keepEmpty);
  checkChoice(fn, "separators", separators, ["drop", "each", "runs"]);
  return { limit, keepEmpty, separators };
}

export function checkIndex(fn: string, index: number): void {
  if (!Number.isInteger(index))
    throw badArgument(fn, "index", "an integer", index, typeof index === "number");
}
