import { badArgument, checkFunction } from "@ft/internal";
import { checkItems, type Items } from "./items.js";

/** Negative, zero or positive as `a` sorts before, with or after `b`. */
export type Compare<T> = (a: T, b: T) => number;

/** Whether `a` must come before `b`. */
export type Before<T> = (a: T, b: T) => boolean;

const byValue = (a: number, b: number): boolean => a < b;
/** The order of a typed array's own `sort`. */
const withSignedZeros = (a: number, b: number): boolean =>
  a < b || (a === 0 && b === 0 && 1 / a < 1 / b);

/** Refuses, before anything has moved, items that `<` would not put in one order. */
function checkComparable(fn: string, array: Items<unknown>): void {
  const areStrings = typeof array[0] === "string";
  for (let i = 0; i < array.length; i++) {
    const item = array[i];
    const type = typeof item;
    if (areStrings ? type !== "string" : type !== "number" && type !== "bigint") {
      const expected = `${areStrings ? "a string, as the first is," : "a number or a bigint,"} or compare must be given`;
      throw badArgument(fn, `array[${i}]`, expected, item);
    }
    if (Number.isNaN(item))
      throw badArgument(fn, `array[${i}]`, "a value that has an order", item, true);
  }
}

/** Checks a sort's arguments, and gives the order to sort by. */
export function orderOf<T>(
  fn: string,
  array: Items<T>,
  compare: Compare<T> | undefined,
): Before<T> {
  checkItems(fn, array);
  if (compare === undefined) {
    checkComparable(fn, array);
    return (Array.isArray(array) ? byValue : withSignedZeros) as Before<T>;
  }
  checkFunction(fn, "compare", compare);
  return (a: T, b: T): boolean => {
    const result = compare(a, b);
    // Infinity - Infinity is NaN too, and there it rightly means equal.
    if (
      typeof result !== "number" ||
      (Number.isNaN(result) && (Number.isNaN(a) || Number.isNaN(b)))
    ) {
      throw badArgument(
        fn,
        "what compare returns",
        "negative, zero or positive",
        result,
        typeof result === "number",
      );
    }
    return result < 0;
  };
}
