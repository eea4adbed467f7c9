import { findLastText, type SameKind, type Text } from "@ft/internal";
import { memrmem } from "@ft/mem";
import { piece } from "./pieces.js";
import { delimiterFor, find } from "./separators.js";

type Halves<T extends Text> = [before: SameKind<T>, after: SameKind<T>];

function around<T extends Text>(s: T, at: number, size: number): Halves<T> | null {
  return at < 0 ? null : [piece(s, 0, at), piece(s, at + size, s.length)];
}

/**
 * What lies before and after the first `delimiter`, or `null` if there is none. Bytes give views.
 *
 * @example
 * ```ts
 * import { cut } from "@ft/split";
 *
 * cut("k=v=w", "="); // => ["k", "v=w"]
 * cut("k=", "="); // => ["k", ""]
 * cut("", "="); // => null
 * ```
 */
export function cut<T extends Text>(s: T, delimiter: Text | number): Halves<T> | null {
  const sought = delimiterFor("cut", s, delimiter);
  return around(s, find(s, sought, 0), sought.length);
}

/** Like `cut`, at the last `delimiter`. */
export function rcut<T extends Text>(s: T, delimiter: Text | number): Halves<T> | null {
  const sought = delimiterFor("rcut", s, delimiter);
  const at = typeof s === "string" ? findLastText(s, sought as string) : memrmem(s, sought);
  return around(s, at, sought.length);
}
