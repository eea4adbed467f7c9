// The same lines as plain strings are the oracle for those that are lent as bytes.
import { LONGEST_CACHED } from "@ft/internal";
import { textOf } from "@ft/testing";
import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { BYTES_PER_COPY, RunText } from "../../src/feed/run-text.js";
import { rows } from "../../src/index.js";
import { MISS_COST, MOST_DEBT } from "../../src/rows/bytes/byte-cells.js";
import { BATCH_ROWS, ByteScanner } from "../../src/rows/bytes/byte-scanner.js";
import { EARLY_LINES } from "../../src/rows/early-lines.js";
import { lender } from "../lender.js";

/** Bytes are scanned only after these. */
const EARLY = Array(EARLY_LINES).fill("");

function events(source, options, takesAfter = () => false) {
  const all = [];
  const onError = ({ message, text, cell }) => all.push([message, text, cell, source.lineNumber]);
  const table = rows(source, { ...options, onError });
  try {
    for (const row of table) {
      all.push([Object.entries(row), table.lineNumber, source.lineNumber]);
      if (takesAfter(all.length)) all.push(source.next());
    }
  } catch ({ message }) {
    all.push(message);
  }
  return all;
}

function asStrings(lines) {
  const source = lender(lines);
  for (const key of Object.getOwnPropertySymbols(source))
    if (key !== Symbol.iterator) delete source[key];
  return source;
}

const odd = [
  ..."aéж日😀 \t\u00a0\u202f\"'\\#-.",
  "\u0207",
  "\u2020",
  '""',
  "x".repeat(LONGEST_CACHED),
];
const cell = fc.oneof(
  { weight: 4, arbitrary: fc.constantFrom("", "1", "-2.5", "0", "-0", "tea", "NA", "-999", "1e3") },
  { weight: 2, arbitrary: textOf(odd, 3).map((text) => `"${text.replaceAll('"', '""')}"`) },
  { weight: 2, arbitrary: textOf(odd, 3) },
  fc.constantFrom("p", "Q", '"q"', " r", "ｐ", ".", "1.", "1.2.3", "1234567890123456", "1,5"),
);
const row = fc.oneof(
  { weight: 8, arbitrary: fc.array(cell, { minLength: 3, maxLength: 3 }) },
  { weight: 2, arbitrary: fc.array(cell, { minLength: 1, maxLength: 4 }) },
  fc.array(cell, { minLength: 3, maxLength: 3 }).map((cells) => [...cells, ""]),
  fc.shuffledSubarray(["P", "q", "r", "s"], { minLength: 2 }),
);
const short = (text) => {
  if (text.length > 3) throw new Error("long");
  return text.length;
};
const options = fc.record(
  {
    delimiter: fc.constantFrom(",", ";", "\t", " "),
    header: fc.constantFrom(
      true,
      { q: "text" },
      { r: "number?", p: "text" },
      { p: short, q: "number", s: { type: "text", optional: true } },
    ),
    quotes: fc.constantFrom([], ["'"]),
    trim: fc.boolean(),
    decimalPoint: fc.constant(","),
    missing: fc.constant(["NA", "-999"]),
    comment: fc.constantFrom("#", "-2", "é"),
    ragged: fc.boolean(),
    maxRowLength: fc.constant(20),
  },
  { requiredKeys: ["delimiter"] },
);

test("lent bytes give the same rows, errors and positions as strings, across runs", () => {
  const body = fc.array(row, { maxLength: 30, size: "max" });
  const sizes = fc.array(fc.constantFrom(1, 2, 5, 200), { minLength: 1, maxLength: 3 });
  const ends = fc.constantFrom("\n", "\r\n");
  let [given, total] = [0, 0];
  fc.assert(
    fc.property(body, options, sizes, ends, fc.nat(9), (cells, chosen, cuts, end, every) => {
      const [head, ...rest] = [[..."pqr"], ...cells].map((each) => each.join(chosen.delimiter));
      const lines = [head, ...EARLY, ...rest];
      const takes = (count) => count % (every + 2) === 0;
      const source = lender(lines, cuts, end);
      expect(events(source, chosen, takes)).toStrictEqual(events(asStrings(lines), chosen, takes));
      given += source.given;
      total += source.lineNumber;
    }),
    { numRuns: 10 * fc.readConfigureGlobal().numRuns },
  );
  expect(given).toBeLessThan(total);
});

test.each([
  [{}, "a,1"],
  [{ header: true }, ' é ,"b ""c"""'],
  [{ header: { q: "number?" }, missing: ["NA"] }, "a,NA"],
  [{ header: { q: Number } }, "a,1,"],
  [{ header: { q: "text" } }, "a,"],
  [{ names: ["p", "q"], comment: "#" }, "a,1"],
  [{ header: true }, "p,1"],
  [{ header: { p: "text" } }, "1,p"],
])("with %j, the rows %j are not asked of the reader", (chosen, line) => {
  const lines = ["p,q", ...EARLY, ...Array(20 * BATCH_ROWS).fill(line)];
  const source = lender(lines);
  expect([...rows(source, chosen)]).toEqual([...rows(lines, chosen)]);
  expect(source.given).toBeLessThan(EARLY_LINES + BATCH_ROWS + 5);
});

test("comments and taken lines between the rows do not have a batch scanned again", () => {
  const scan = vi.spyOn(ByteScanner.prototype, "scan");
  const source = lender(["p,q", ...EARLY, ...Array(500).fill(["a,1", "b,2", "#,3"]).flat()]);
  let count = 0;
  for (const { p } of rows(source, { header: true, comment: "#" })) {
    if (p === "a") count++;
    source.next();
  }
  expect(count).toBe(500);
  expect(scan).toHaveBeenCalledTimes(Math.ceil(1500 / BATCH_ROWS));
  scan.mockRestore();
});

test("a column is cached while it repeats, and no longer once its misses outweigh its hits", () => {
  const copy = vi.spyOn(RunText.prototype, "copy");
  const copiesFor = (cells) => {
    copy.mockClear();
    expect([...rows(lender([...EARLY, "first", ...cells]))].flat().slice(1)).toEqual(cells);
    return copy.mock.calls.length;
  };
  const count = (2 * MOST_DEBT) / MISS_COST;
  expect(copiesFor(Array.from({ length: count }, (_, i) => `city ${i % 400}`))).toBe(400);
  expect(copiesFor(Array.from({ length: count }, (_, i) => `id ${i}`))).toBe(count / 2);
  copy.mockRestore();
});

test("any part of a run is sliced rightly, whether few or many are not ASCII", () => {
  const parts = fc.array(textOf([..."aaaaé日😀", "b".repeat(BYTES_PER_COPY)], 6), { minLength: 1 });
  fc.assert(
    fc.property(parts, fc.array(fc.nat(), { maxLength: 40, size: "max" }), (texts, picks) => {
      const data = Buffer.from(`${texts.join("")}\n`);
      const padded = Uint8Array.from([...data, 0xff, 0xff, 0xff]);
      const view = new DataView(padded.buffer);
      const text = new RunText({ Buffer, isAscii: () => false }, data, view, false);
      for (const index of picks.map((pick) => pick % texts.length)) {
        const start = Buffer.byteLength(texts.slice(0, index).join(""));
        expect(text.slice(start, start + Buffer.byteLength(texts[index]))).toBe(texts[index]);
      }
    }),
  );
});
