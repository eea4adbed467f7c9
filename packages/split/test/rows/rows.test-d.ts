import { expectTypeOf } from "vitest";
import { RowError, rows } from "../../src/index.js";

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

// @ts-expect-error Async lines give async rows.
[...rows(later)];
// @ts-expect-error There is no such type of cell.
rows("", { header: { when: "date" } });
// @ts-expect-error A column that is not named is not there.
[...typed][0].colour;
// @ts-expect-error Lines are strings.
rows([new Uint8Array()]);
