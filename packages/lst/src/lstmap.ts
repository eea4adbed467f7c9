import { checkFunction } from "@ft/internal";
import { lstnew } from "./build.js";
import { lstclear } from "./delete.js";
import { type List, Walk } from "./node.js";

/**
 * A new list of what `f` returns for each content. If `f` throws, `del` gets each result so far,
 * and then the error goes on.
 *
 * @example
 * ```ts
 * import { lstfrom, lstmap } from "@ft/lst";
 *
 * lstmap(lstfrom([1, 2]), (n) => n * 10); // => lstfrom([10, 20])
 * ```
 */
export function lstmap<T, U>(
  head: List<T>,
  f: (content: T) => U,
  del?: (content: U) => void,
): List<U> {
  const walk = new Walk("lstmap", "head", head);
  checkFunction("lstmap", "f", f);
  if (del !== undefined) checkFunction("lstmap", "del", del);
  const anchor: { next: List<U> } = { next: null };
  let last = anchor;
  try {
    for (let node = head; node; node = walk.after(node)) {
      last.next = lstnew(f(node.content));
      last = last.next;
    }
  } catch (error) {
    lstclear(anchor.next, del);
    throw error;
  }
  return anchor.next;
}
