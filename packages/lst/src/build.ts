import { badArgument } from "@ft/internal";
import { checkList, type List, type ListNode, lastOf } from "./node.js";

/** A new node that holds `content` and has no next. */
export function lstnew<T>(content: T): ListNode<T> {
  return { content, next: null };
}

/**
 * Puts `node` before `head` and returns the new head. As in C, the node's old `next` is replaced.
 *
 * @example
 * ```ts
 * import { lstaddFront, lstnew } from "@ft/lst";
 *
 * lstaddFront(lstnew(2), lstnew(1)); // => { content: 1, next: { content: 2, next: null } }
 * ```
 */
export function lstaddFront<T>(head: List<T>, node: ListNode<T>): ListNode<T>;
/** A `null` node adds nothing. */
export function lstaddFront<T>(head: List<T>, node: List<T>): List<T>;
export function lstaddFront<T>(head: List<T>, node: List<T>): List<T> {
  checkList("lstaddFront", "head", head);
  checkList("lstaddFront", "node", node);
  if (!node) return head;
  if (node === head) throw closesCycle("lstaddFront");
  node.next = head;
  return node;
}

/**
 * Puts `node`, with all that follows it, after the last node of `head`, and returns the head. It
 * walks both lists, so build long ones with `lstfrom`. Closing a cycle is a `RangeError`.
 */
export function lstaddBack<T>(head: List<T>, node: ListNode<T>): ListNode<T>;
/** A `null` node adds nothing. */
export function lstaddBack<T>(head: List<T>, node: List<T>): List<T>;
export function lstaddBack<T>(head: List<T>, node: List<T>): List<T> {
  const last = lastOf("lstaddBack", "head", head);
  const lastAdded = lastOf("lstaddBack", "node", node);
  if (!last) return node;
  // Two lists that share any node share their last.
  if (last === lastAdded) throw closesCycle("lstaddBack");
  last.next = node;
  return head;
}

function closesCycle(fn: string): RangeError {
  return new RangeError(`${fn}: node must be outside the list, got one that would close a cycle`);
}

/** A new list of the items in order, or `null` if there are none. */
export function lstfrom<T>(iterable: Iterable<T>): List<T> {
  if (typeof iterable?.[Symbol.iterator] !== "function") {
    throw badArgument("lstfrom", "iterable", "iterable", iterable);
  }
  const anchor: { next: List<T> } = { next: null };
  let last = anchor;
  for (const content of iterable) {
    last.next = lstnew(content);
    last = last.next;
  }
  return anchor.next;
}
