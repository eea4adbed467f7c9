import { badArgument } from "@ft/internal";

/** Narrows an argument to its code. */
export function codeOf(fn: string, c: number | string): number {
  if (Number.isInteger(c)) return c as number;
  // A surrogate pair is one character too. Like its first half, it is in no class.
  if (typeof c === "string" && (c.length === 1 || /^.$/u.test(c))) return c.charCodeAt(0);
  throw badArgument(
    fn,
    "c",
    "an integer or one character",
    c,
    typeof c === "string" || typeof c === "number",
  );
}

export function within(code: number, first: number, last: number): boolean {
  return code >= first && code <= last;
}
