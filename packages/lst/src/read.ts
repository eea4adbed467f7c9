import { checkFunction } from "@ft/internal";
import { type List, lastOf, Walk } from "./node.js";

/** How many nodes the list has; 0 for `null`. */
export function lstsize<T>(head: List<T>): number {
  const walk = new Walk("lstsize", "head", head);
  let size = 0;
  for (let node = head; node; node = walk.after(node)) size++;
  return size;
}

/** The list's last node, or `null` if it is empty. */
export function lstlast<T>(head: List<T>): List<T> {
  return lastOf("lstlast", "head", head);
}

/** Calls `f` on each content, in order. */
export function lstiter<T>(head: List<T>, f: (content: T) => void): void {
  const walk = new Walk("lstiter", "head", head);
  checkFunction("lstiter", "f", f);
  for (let node = head; node; node = walk.after(node)) f(node.content);
}

/**
 * The contents in order, read lazily.
 *
 * @example
 * ```ts
 * import { lstfrom, lstvalues } from "@ft/lst";
 *
 * [...lstvalues(lstfrom("ab"))]; // => ["a", "b"]
 * [...lstvalues(null)]; // => []
 * ```
 */
export function lstvalues<T>(head: List<T>): IterableIterator<T> {
  return contents(new Walk("lstvalues", "head", head), head);
}

function* contents<T>(walk: Walk<T>, head: List<T>): IterableIterator<T> {
  for (let node = head; node; node = walk.after(node)) yield node.content;
}
