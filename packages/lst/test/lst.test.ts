import { isLarge } from "@ft/testing";
import fc from "fast-check";
import { expect, test } from "vitest";
import * as lst from "../src/index.js";

const toArray = (head) => [...lst.lstvalues(head)];

test("a list behaves as the array that it came from", () => {
  fc.assert(
    fc.property(fc.array(fc.integer()), fc.array(fc.integer()), (a, b) => {
      const head = lst.lstaddFront(lst.lstaddBack(lst.lstfrom(a), lst.lstfrom(b)), lst.lstnew(0));
      const all = [0, ...a, ...b];
      const seen = [];
      lst.lstiter(head, (n) => seen.push(n));
      expect([seen, lst.lstsize(head), lst.lstlast(head).content]).toEqual([
        all,
        all.length,
        all.at(-1),
      ]);
      expect(toArray(lst.lstmap(head, String))).toEqual(all.map(String));
    }),
  );
});

test("the empty list", () => {
  expect([
    lst.lstsize(null),
    lst.lstlast(null),
    lst.lstmap(null, String),
    lst.lstclear(null),
  ]).toEqual([0, null, null, null]);
  expect([lst.lstfrom([]), lst.lstaddFront(null, null), lst.lstaddBack(null, null)]).toEqual([
    null,
    null,
    null,
  ]);
});

test("deleting hands over contents and unlinks", () => {
  const deleted = [];
  const head = lst.lstfrom("abc");
  const rest = head.next;
  lst.lstdelone(head, (content) => deleted.push(content));
  expect([head.next, toArray(rest)]).toEqual([null, ["b", "c"]]);
  expect(lst.lstclear(rest, (content) => deleted.push(content))).toBeNull();
  expect([deleted, rest.next]).toEqual([["a", "b", "c"], null]);
});

test("when f throws, lstmap deletes its results and leaves the input", () => {
  const head = lst.lstfrom(["1", "2", "x", "4"]);
  const deleted = [];
  expect(() => lst.lstmap(head, BigInt, (n) => deleted.push(n))).toThrow(SyntaxError);
  expect([deleted, lst.lstsize(head)]).toEqual([[1n, 2n], 4]);
});

test("no addition closes a cycle", () => {
  const head = lst.lstfrom([1, 2, 3]);
  for (const node of [head, head.next, lst.lstlast(head), { content: 0, next: head.next }]) {
    expect(() => lst.lstaddBack(head, node)).toThrow(/close a cycle/);
  }
  expect(() => lst.lstaddFront(head, head)).toThrow(/close a cycle/);
  expect(toArray(head)).toEqual([1, 2, 3]);
});

test("a cycle made by hand is an error, not a hang", () => {
  fc.assert(
    fc.property(fc.nat(40), fc.integer({ min: 1, max: 40 }), (lead, length) => {
      const loop = lst.lstfrom(Array(length));
      const head = lst.lstaddBack(lst.lstfrom(Array(lead)), loop);
      lst.lstlast(loop).next = loop;
      for (const fn of [lst.lstsize, lst.lstlast, lst.lstiter, lst.lstmap, lst.lstclear, toArray]) {
        expect(() => fn(head, String)).toThrow(/got a cycle/);
      }
    }),
    { numRuns: 50 },
  );
});

test("a list may be far longer than the call stack is deep", () => {
  const size = isLarge ? 1e7 : 2e5;
  const head = lst.lstaddBack(lst.lstfrom(new Uint8Array(size)), lst.lstnew(7));
  const mapped = lst.lstmap(head, (n) => n + 1);
  expect([lst.lstsize(mapped), lst.lstlast(mapped).content, lst.lstclear(head)]).toEqual([
    size + 1,
    8,
    null,
  ]);
});

test("bad arguments are named", () => {
  for (const [name, fn] of Object.entries(lst).filter(([key]) => key !== "lstnew")) {
    expect(() => fn(undefined, null)).toThrow(new RegExp(`^${name}: .* got undefined$`));
  }
  expect(() => lst.lstsize({ content: 1, next: {} })).toThrow(TypeError);
  expect(() => lst.lstiter(null, 1)).toThrow("lstiter: f must be a function, got 1");
});
