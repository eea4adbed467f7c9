import { badArgument, checkBoolean, checkChoice, checkLimit, checkOptions } from "@ft/internal";

/** Options for `fields` and `field`. */
export interface FieldsOptions {
  /** The most pieces to give, from 1 up. The last one keeps the rest of the input. */
  limit?: number | undefined;
  /** As in `columns`, but a quote may open anywhere in a field. By default there are none. */
  quotes?: readonly string[] | undefined;
  /** As in `columns`. The default is `"double"`. */
  escape?: "double" | "backslash" | "none" | undefined;
}

/** Options for `split` and `splitIter`. */
export interface SplitOptions {
  /** The most pieces to give, from 1 up. The last one keeps the rest of the input. */
  limit?: number | undefined;
  /** Whether to keep empty pieces. The default is `false`, as in `ft_split`. */
  keepEmpty?: boolean | undefined;
  /** Whether separators are dropped (the default), or are pieces too: one by one, or in runs. */
  separators?: "drop" | "each" | "runs" | undefined;
}

/** Options for `splitAny`. */
export interface SplitAnyOptions extends SplitOptions {}

export interface Rules {
  limit: number;
  keepEmpty: boolean;
  separators: "drop" | "each" | "runs";
}

export function rulesOf(fn: string, options: SplitAnyOptions = {}): Rules {
  checkOptions(fn, options, ["keepEmpty", "limit", "separators"]);
  const { limit = Infinity, keepEmpty = false, separators = "drop" } = options;
  checkLimit(fn, "limit", limit, 1);
  checkBoolean(fn, "keepEmpty", keepEmpty);
  checkChoice(fn, "separators", separators, ["drop", "each", "runs"]);
  return { limit, keepEmpty, separators };
}

/** The rules of `fields`. */
export function wordRules(limit: number): Rules {
  return { limit, keepEmpty: false, separators: "drop" };
}

export function checkIndex(fn: string, index: number): void {
  if (!Number.isInteger(index))
    throw badArgument(fn, "index", "an integer", index, typeof index === "number");
}
