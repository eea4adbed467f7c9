import { expectTypeOf } from "vitest";
import { joinColumns, RowError, rows, wordCounts } from "../../src/index.js";

declare const later: AsyncIterable<string>;

const typed = rows("", {
  header: {
    item: "text",
    price: "number",
    stock: "number?",
    id: BigInt,
    tags: (cell) => cell.split(" "),
  },
  onError: (error) => expectTypeOf(error).toEqualTypeOf<RowError>(),
});
expectTypeOf<RowError["text"]>().toEqualTypeOf<string>();
expectTypeOf([...typed]).toEqualTypeOf<
  { item: string; price: number; stock: number | null; id: bigint; tags: string[] }[]
>();
expectTypeOf(typed.lineNumber).toEqualTypeOf<number>();
expectTypeOf([...rows(["a"], { delimiter: ";" })]).toEqualTypeOf<string[][]>();
expectTypeOf(new RowError("", { code: "ERR_BAD_CELL", lineNumber: 1 }).cell).toEqualTypeOf<
  string | undefined
>();

for await (const row of rows(later)) expectTypeOf(row).toEqualTypeOf<string[]>();
for await (const row of rows(later, { header: { n: "number", size: (cell) => cell.length } }))
  expectTypeOf(row).toEqualTypeOf<{ n: number; size: number }>();

declare const either: Iterable<string> | AsyncIterable<string>;
for await (const row of rows(either)) expectTypeOf(row).toEqualTypeOf<string[]>();
for await (const row of rows(either, { header: { n: "number" } }))
  expectTypeOf(row).toEqualTypeOf<{ n: number }>();

const all = rows("", { header: true });
expectTypeOf([...all]).toEqualTypeOf<Record<string, string>[]>();
expectTypeOf([all.names, typed.names]).toEqualTypeOf<string[][]>();
expectTypeOf(all.delimiter).toEqualTypeOf<string>();
for (const row of all)
  joinColumns(
    all.names.map((name) => row[name]),
    all.delimiter,
  );
expectTypeOf(rows(later, { header: true }).names).toEqualTypeOf<string[] | null>();
expectTypeOf(rows(later, { header: { n: "text" } }).delimiter).toEqualTypeOf<string | null>();
expectTypeOf(rows("").names).toEqualTypeOf<null>();

const named = rows("", { names: ["day", "sum"] });
expectTypeOf([...named]).toEqualTypeOf<{ day: string; sum: string }[]>();
for (const row of named)
  expectTypeOf(named.names.map((name) => row[name])).toEqualTypeOf<string[]>();
expectTypeOf([...rows("", { names: all.names })]).toEqualTypeOf<Record<string, string>[]>();
expectTypeOf([...rows("", { names: all.names, header: { n: "number" } })]).toEqualTypeOf<
  { n: number }[]
>();
for await (const row of rows(either, { names: ["a"], header: true }))
  expectTypeOf(row).toEqualTypeOf<{ a: string }>();

declare const maybe: boolean;
const columns = rows("", {
  header: {
    qty: { type: "number", aliases: ["quantity"] },
    note: { type: "text", optional: true },
    size: { type: (cell) => cell.length, optional: true },
    id: { type: BigInt, optional: false },
    tax: { type: "number", optional: maybe },
  },
});
expectTypeOf([...columns]).toEqualTypeOf<
  { qty: number; note: string | null; size: number | null; id: bigint; tax: number | null }[]
>();

expectTypeOf(wordCounts("")).toEqualTypeOf<Map<string, number>>();
expectTypeOf(wordCounts(later)).toEqualTypeOf<Promise<Map<string, number>>>();

// @ts-expect-error A date must be made into text first.
joinColumns([new Date()], ",");
// @ts-expect-error A column that `names` lacks is not there.
[...named][0].colour;
// @ts-expect-error Async lines give async rows.
[...rows(later)];
// @ts-expect-error There is no such type of cell.
rows("", { header: { when: "date" } });
// @ts-expect-error A column that is not named is not there.
[...typed][0].colour;
// @ts-expect-error Lines are strings.
rows([new Uint8Array()]);
