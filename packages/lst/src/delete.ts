import { checkFunction } from "@ft/internal";
import { checkList, type List, lastOf } from "./node.js";

/**
 * Gives the node's content to `del`, and cuts the node off from those after it, which are left
 * whole. As in C, read `node.next` first.
 */
export function lstdelone<T>(node: List<T>, del?: (content: T) => void): void {
  checkList("lstdelone", "node", node);
  if (del !== undefined) checkFunction("lstdelone", "del", del);
  if (!node) return;
  del?.(node.content);
  node.next = null;
}

/** Applies `lstdelone` to every node, in order, and returns the new head: `null`. */
export function lstclear<T>(head: List<T>, del?: (content: T) => void): null {
  // A broken list is refused before anything is deleted.
  lastOf("lstclear", "head", head);
  if (del !== undefined) checkFunction("lstclear", "del", del);
  for (let node = head; node; ) {
    const { next } = node;
    lstdelone(node, del);
    node = next;
  }
  return null;
}
