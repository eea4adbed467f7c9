import { inspect, isDeepStrictEqual } from "node:util";
import { bytes, bytesOf, textOf } from "@ft/testing";
import fc from "fast-check";
import { expect, test } from "vitest";
import { MOST_SHOWN } from "../src/describe.js";
import { Vector } from "../src/index.js";

const parts = fc.oneof(
  fc.integer({ min: 0, max: 300 }),
  textOf(["a", "é", "\0"], 9),
  bytesOf([0, 97, 255], 40),
  fc.constant(null),
);
const names = [
  "append",
  "prepend",
  "insert",
  "set",
  "dropFirst",
  "dropLast",
  "reserve",
  "shiftUntil",
  "update",
  "clear",
];
const steps = fc.array(fc.tuple(fc.constantFrom(...names, "append", "prepend"), parts, fc.nat()), {
  maxLength: 60,
  size: "max",
});

test("it behaves as a plain array does", () => {
  fc.assert(
    fc.property(steps, (script) => {
      const vector = new Vector();
      let model = [];
      for (const [name, given, pick] of script) {
        const n = pick % (model.length + 1);
        // null stands for a view of the vector itself.
        const part = given ?? vector.bytes().subarray(n, n + 50);
        const added = [...(typeof part === "object" ? part : bytes(part))];
        const at = { append: model.length, prepend: 0, insert: n }[name];
        expect(vector.indexOf(part, n)).toBe(Buffer.from(model).indexOf(Buffer.from(added), n));
        if (at !== undefined) {
          vector[name](...(name === "insert" ? [n, part] : [part]));
          model.splice(at, 0, ...added);
        } else if (name === "set" && n < model.length) {
          vector.set(n, pick);
          model[n] = pick & 255;
        } else if (name === "dropFirst" || name === "dropLast") {
          vector[name](n);
          model.splice(name === "dropFirst" ? 0 : model.length - n, n);
        } else if (name === "reserve") {
          expect(vector.reserve(pick % 500).capacity).toBeGreaterThanOrEqual(pick % 500);
        } else if (name === "shiftUntil") {
          const taken = model.splice(0, model.indexOf(97) + 1);
          expect(vector.shiftUntil("a")).toEqual(taken.length ? bytes(...taken) : null);
        } else if (name === "update") {
          vector.update((byte, index) => byte + index);
          model = model.map((byte, index) => (byte + index) & 255);
        } else if (name === "clear") {
          vector.clear();
          model = [];
        }
        expect([[...vector], vector.length, vector.equals(bytes(...model))]).toEqual([
          model,
          model.length,
          true,
        ]);
      }
    }),
  );
});

test("reading, copies and views", () => {
  const vector = Vector.from("é", 0, bytes("b"), Vector.from("c"));
  const [copy, view] = [vector.clone(), vector.bytes()];
  vector.set(-1, "d");
  expect([`${copy}`, view, vector.at(-1), vector.at(0)]).toEqual([
    "é\0bc",
    bytes("é\0bd"),
    100,
    0xc3,
  ]);
  expect([
    vector.includes("\0b"),
    vector.includes("c"),
    vector.equals(copy),
    vector.equals("é"),
  ]).toEqual([true, false, false, false]);
  expect([vector.every((byte) => byte > 0), copy.clear().every(() => false)]).toEqual([
    false,
    true,
  ]);
  expect(`${vector.append(vector).prepend(vector.bytes())}`).toBe("é\0bd".repeat(4));
});

/** Runs `step` a million times. Counts the bytes that had to move, by watching the first one. */
function work(vector, step) {
  let moved = 0;
  let largest = 0;
  for (let i = 0, before = vector.bytes(); i < 1e6; i++) {
    step(i);
    const after = vector.bytes();
    if (after.buffer !== before.buffer || Math.abs(after.byteOffset - before.byteOffset) > 1)
      moved += after.length;
    largest = Math.max(largest, after.buffer.byteLength);
    before = after;
  }
  return { moved, largest };
}

test.each([
  ["prepends", 0, (vector) => vector.prepend(1)],
  ["both ends in turn", 0, (vector, i) => (i % 2 ? vector.prepend(1) : vector.append(1))],
  ["a queue", 5000, (vector) => vector.append(1).dropFirst(1)],
  ["a backwards queue", 5000, (vector) => vector.prepend(1).dropLast(1)],
])("a million steps of %s move a linear number of bytes, in bounded memory", (_, size, step) => {
  const vector = Vector.from(new Uint8Array(size));
  const { moved, largest } = work(vector, (i) => step(vector, i));
  expect(moved).toBeLessThan(8e6);
  expect(largest).toBeLessThan(4.1 * vector.length);
});

test("bad arguments change nothing", () => {
  const vector = Vector.from("ab");
  const wrongValues = [
    () => vector.at(2),
    () => vector.at(-3),
    () => new Vector().at(0),
    () => vector.set(0, "é"),
    () => vector.insert(3, "x"),
    () => vector.dropFirst(3),
    () => vector.dropLast(-1),
    () => vector.append(1.5),
    () => vector.append("\ud83d"),
    () => vector.reserve(2 ** 53),
    () => `${Vector.from(255)}`,
  ];
  for (const call of wrongValues) expect(call).toThrow(RangeError);
  for (const call of [() => vector.append([1]), () => vector.update(() => {}), () => new Vector(9)])
    expect(call).toThrow(TypeError);
  expect(`${vector}`).toBe("ab");
});

test("it shows its bytes, and deep comparisons see them", () => {
  expect(inspect(Vector.from("a\n", 0xff))).toBe('Vector(3) <61 0a ff> "a\\n."');
  expect(inspect(Vector.from("a".repeat(MOST_SHOWN)))).not.toContain("...");
  expect(inspect(Vector.from("a".repeat(MOST_SHOWN + 1)))).toContain("61 ...>");
  expect(isDeepStrictEqual(Vector.from("a"), Vector.from("b"))).toBe(false);
  expect(isDeepStrictEqual(Vector.from("a"), Vector.from("xa").dropFirst(1).reserve(99))).toBe(
    true,
  );
});

test("shiftUntil finds a byte however it got into what was searched before", () => {
  const changes = [
    (vector) => vector.set(0, "\n"),
    (vector) => vector.prepend("\n"),
    (vector) => vector.clear().append("\n"),
    (vector) => vector.dropFirst(2).append("\n"),
    (vector) => vector.update(() => 10),
    (vector) => vector.bytes().fill(10),
  ];
  for (const change of changes) {
    const vector = Vector.from("ab");
    expect(vector.shiftUntil("\n")).toBeNull();
    change(vector);
    expect(vector.shiftUntil("\n")).toEqual(Uint8Array.of(10));
  }
  const vector = Vector.from("ab");
  const view = vector.bytes();
  expect(vector.shiftUntil("\n")).toBeNull();
  view[0] = 10;
  expect([vector.shiftUntil("\n"), vector.shiftUntil("x"), vector.shiftUntil("b")]).toEqual([
    Uint8Array.of(10),
    null,
    Uint8Array.of(98),
  ]);
});
