import { badArgument } from "@ft/internal";

/** One link of a list: C's `t_list`. */
export interface ListNode<T> {
  content: T;
  next: ListNode<T> | null;
}

/** A list is its first node, or `null` when empty. */
export type List<T> = ListNode<T> | null;

export function checkList(fn: string, name: string, list: unknown): void {
  if (list !== null && typeof (list as ListNode<unknown> | undefined)?.next !== "object") {
    throw badArgument(fn, name, "a list node or null", list);
  }
}

/** One pass along a list. It throws on a cycle, where C would never return (Brent's method). */
export class Walk<T> {
  readonly #fn: string;
  readonly #name: string;
  #steps = 0;
  #nextMark = 1;
  #marked: List<T> = null;

  constructor(fn: string, name: string, head: List<T>) {
    checkList(fn, name, head);
    this.#fn = fn;
    this.#name = name;
  }

  after(node: ListNode<T>): List<T> {
    if (node === this.#marked) {
      throw new RangeError(`${this.#fn}: ${this.#name} must be a list that ends, got a cycle`);
    }
    if (++this.#steps === this.#nextMark) {
      this.#marked = node;
      this.#nextMark *= 2;
    }
    checkList(this.#fn, "each next", node.next);
    return node.next;
  }
}

export function lastOf<T>(fn: string, name: string, head: List<T>): List<T> {
  const walk = new Walk(fn, name, head);
  let last = head;
  for (let node = head; node; node = walk.after(node)) last = node;
  return last;
}
