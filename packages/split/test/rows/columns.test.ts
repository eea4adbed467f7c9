// How the columns are found: `header: true`, `names`, aliases, and a second header.
import { textOf } from "@ft/testing";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { joinColumns, rows } from "../../src/index.js";
import { EARLY_LINES } from "../../src/rows/early-lines.js";
import { HEADER_ROWS } from "../../src/rows/header/candidates.js";
import { lender } from "../lender.js";
import { events, failure, read, watched } from "./reading.js";

describe("header: true", () => {
  const all = { header: true };

  test.each([
    "a,b\n1,2",
    "\ufeffa;b\r\n1;2\r\n",
    "sep=:\na:b\n1:2",
    "Title\n\nTitle,,\n,\na\tb\n1\t2",
    '"Stray\na,b\n1,2',
    '"A title\nwith, a comma\n"\na|b\n1|2',
    ",Sales\na,b\n1,2",
    "a,b,,\n1,2,,\n,,,",
    "a,b,\n1,2,a note",
  ])("finds the header of %j", (text) => {
    expect([rows(text, all).names, read(text, all)]).toEqual([["a", "b"], [{ a: "1", b: "2" }]]);
  });

  test("takes the delimiter that gives most cells, and a name of several lines whole", () => {
    const table = rows("a, b;c;d\n1;2;3", all);
    expect([table.delimiter, table.names]).toEqual([";", ["a, b", "c", "d"]]);
    expect(rows('a,"b\nc,d,e,f\ng"\n1,2', all).names).toEqual(["a", "b\nc,d,e,f\ng"]);
    expect(read(",n,N\n0,1,2", all)).toEqual([{ "": "0", n: "1", N: "2" }]);
  });

  test.each([0, 2, HEADER_ROWS - 1, 3 * HEADER_ROWS])(
    "reads one column of %i rows",
    async (count) => {
      const values = Array.from({ length: count }, (_, i) => (i === 1 ? "a\nb, c\nd" : `v${i}`));
      const lines = ["n", ...values.map((n) => joinColumns([n], ","))].join("\n").split("\n");
      for (const source of [lines, lender(lines, [7]), watched(lines, true)]) {
        const seen = [];
        const table = rows(source, all);
        for await (const { n } of table) seen.push([n, table.lineNumber]);
        expect(seen).toEqual(values.map((n, i) => [n, i + (i > 1 ? 4 : 2)]));
      }
    },
  );

  test("takes an index and one column for a header, and a path for a mistake", () => {
    expect(read(",price\n0,1.5", all)).toEqual([{ "": "0", price: "1.5" }]);
    expect(failure("data/prices.csv", all).message).toContain("readLines(path)");
  });

  test.each([
    ["Artikel;Preis, EUR", ";"],
    ["Smith, J\t5", "\t"],
    ["a|b,c", ","],
    ["tea;1,5", ";"],
    ["1,Mozilla (X11; Linux)", ","],
    ["id,size (w;h)", ","],
    ['id,"a;b"', ","],
    ['id,"a;b\nc"', ","],
  ])("breaks the tie in %j, as names does", (line, delimiter) => {
    for (const options of [all, { names: ["a", "b"] }])
      expect(rows(line, options).delimiter).toBe(delimiter);
  });

  test.each(['"na\\"me","qty"', '"Size 5" nail",qty', '"name,qty', 'a,"b"c'])(
    "does not take the row below %j for the header",
    (line) => {
      expect(failure(`${line}\ntea,1\nsalt,2`, { ...all, onError() {} })).toMatchObject({
        code: "ERR_NO_HEADER",
        lineNumber: 1,
      });
    },
  );

  test("looks no further than the first rows for two cells", () => {
    const text = (count) => `${"x\n".repeat(count)}a,b`;
    expect(rows(text(HEADER_ROWS - 1), all).names).toEqual(["a", "b"]);
    expect(rows(text(HEADER_ROWS), all).names).toEqual(["x"]);
    expect(failure("\n", all).message).toContain("The input is empty");
  });

  test.each([["__proto__"], ["a", "__proto__"], ["toString"]])("%s is only a name", (...names) => {
    const lines = [names.join(), ...Array(2 * EARLY_LINES).fill(names.map(() => "x").join())];
    const objects = Object.fromEntries(names.map((name) => [name, () => ({ own: 1 })]));
    for (const header of [true, objects])
      for (const row of rows(lender(lines), { header }))
        expect([Object.keys(row), Object.getPrototypeOf(row)]).toEqual([names, Object.prototype]);
  });
});

describe("names", () => {
  const names = ["day", "note", "sum"];

  test("stands in for the header, and finds the delimiter by its count", () => {
    expect(read("\n1;a, b, c, d;2,5", { names })).toEqual([
      { day: "1", note: "a, b, c, d", sum: "2,5" },
    ]);
    expect(read('1|"a\n\nb"|2\n3|c|4', { names, header: { SUM: "number" } })).toEqual([
      { SUM: 2 },
      { SUM: 4 },
    ]);
    expect([read("", { names }), rows("", { names }).names]).toEqual([[], names]);
  });

  test("reports a first row that does not fit, and goes on", () => {
    expect(events("1;a\n2;b;3", { names })).toEqual([
      "ERR_CELL_COUNT 1 sum",
      { day: "2", note: "b", sum: "3" },
    ]);
    expect(events('Title\n1;"a"b;2\n2;b;3', { names })).toEqual([
      "ERR_CELL_COUNT 1 note",
      "ERR_TEXT_AFTER_QUOTE 2 note",
      { day: "2", note: "b", sum: "3" },
    ]);
    expect(failure("1;a", { names }).message).toContain("but names has 3");
    expect(failure('1,"a', { names }).code).toBe("ERR_QUOTE_NOT_CLOSED");
  });

  test("gives way to the file's own header, as in its first range", () => {
    expect(read("sep=;\nSum;Day;Note\n3;1;a", { names })).toEqual([
      { day: "1", note: "a", sum: "3" },
    ]);
  });
});

describe("a column", () => {
  const header = {
    qty: { type: "number", aliases: ["Quantity", "Anzahl"] },
    note: { type: "text", optional: true },
  };

  test("may have another name, or be absent", () => {
    expect(read("x,QUANTITY\na,1", { header })).toStrictEqual([{ qty: 1, note: null }]);
    expect(read("note;anzahl\n;1", { header })).toEqual([{ qty: 1, note: "" }]);
    expect(failure("note,x\na,1", { header })).toMatchObject({
      code: "ERR_NO_HEADER",
      column: "qty",
    });
    expect(failure("qty,anzahl\n1,2", { header })).toMatchObject({
      code: "ERR_DUPLICATE_COLUMN",
      message: expect.stringContaining('both "qty" and "anzahl"'),
    });
  });

  test("is the one that is spelt exactly, if there is one", () => {
    expect(read("n,N\n1,2", { header: { N: "number" } })).toEqual([{ N: 2 }]);
    expect(read("N,n\n1,2", { header: { n: "number", N: "number" } })).toEqual([{ n: 2, N: 1 }]);
    const both = { n: "text", N: { type: "text", optional: true } };
    expect(read("n,x\n1,2", { header: both })).toEqual([{ n: "1", N: null }]);
  });

  test("is found below a line of countless combining marks", () => {
    const count = 200_000;
    const title = `a${"\u0301".repeat(count)}${"\u0323".repeat(count)}`;
    expect(read([title, "qty", "1"], { header })).toEqual([{ qty: 1, note: null }]);
  });
});

describe("a second header", () => {
  const header = { debit: "number", credit: "number" };
  const padded = (lines) => [lines[0], ...Array(EARLY_LINES).fill(""), ...lines.slice(1)];
  const readBoth = (lines, options) => {
    const found = read(lines, options);
    expect(read(lender(padded(lines)), options)).toEqual(found);
    return found;
  };

  test.each([
    ["credit,debit", "20,10"],
    [' CREDIT ,"Debit"', "20,10"],
    ['\ufeff"credit",2026,\u200bdebit', "20,0,10"],
    ["ｃｒｅｄｉｔ,ｄｅｂｉｔ", "20,10"],
    ["𝐜redit,𝐝ebit", "20,10"],
  ])("%j moves the columns", (second, line) => {
    expect(readBoth(["debit,credit", "1,2", second, line, line], { header })).toEqual([
      { debit: 1, credit: 2 },
      { debit: 10, credit: 20 },
      { debit: 10, credit: 20 },
    ]);
  });

  test("is noticed whatever its names are, and whatever data came before", () => {
    const name = textOf([..."abéßЖ日1 -\"'\\,", "e\u0301"], 4).filter((each) => each.trim() !== "");
    const key = (each) => each.normalize("NFKD").toUpperCase().trim().replace(/ +/g, " ");
    const names = fc.uniqueArray(name, { minLength: 2, maxLength: 4, selector: key });
    const forms = fc.constantFrom("NFC", "NFD");
    fc.assert(
      fc.property(names, forms, fc.boolean(), fc.nat(3), (all, form, wantsAll, echo) => {
        const line = (cells) => joinColumns(cells, ",", { formulas: "keep" });
        const values = all.map((_, i) => (i === 0 ? all[echo % all.length] : `value ${i}`));
        const other = all.map((each) => each.toUpperCase().normalize(form)).reverse();
        const lines = [all, values, other, values.toReversed()].map(line);
        const options = { delimiter: ",", header: wantsAll || { [all[0]]: "text" } };
        const [first, ...rest] = readBoth(lines, options);
        expect([first[all[0]], rest]).toEqual([values[0], [first]]);
      }),
      { numRuns: 5 * fc.readConfigureGlobal().numRuns },
    );
  });

  test("needs every required name, and two names in all", () => {
    const one = { header: { kind: "text" } };
    expect(readBoth(["kind", "a", "kind"], one)).toEqual([{ kind: "a" }, { kind: "kind" }]);
    expect(readBoth(["n,kind", "Kind,kind", "n,a", "kind,n", "b,1"], one)).toEqual([
      { kind: "kind" },
      { kind: "a" },
      { kind: "b" },
    ]);
  });

  test("is not made by an empty name, or by an optional one that the first lacked", () => {
    const unnamed = { header: { "": "text", kind: "text" } };
    expect(readBoth([",kind,x", "1,kind,", "2,c,d"], unnamed)).toHaveLength(2);
    const optional = { header: { field: "text", unit: { type: "text", optional: true } } };
    expect(readBoth(["field,kind", "field,unit", "age,int"], optional)).toHaveLength(2);
    expect(readBoth(["n,N", "1,N", "N,n", "2,1"], { header: { N: "text" } })).toEqual([
      { N: "N" },
      { N: "2" },
    ]);
  });

  test("may bring an optional column or an alias, and leaves table.names alone", () => {
    const wanted = {
      a: { type: "text", aliases: ["x"] },
      b: { type: "text", aliases: ["y"] },
      c: { type: "text", optional: true },
    };
    const table = rows("a,b\n1,2\ny,c,x\n2,3,1\nb,a\n2,1", { header: wanted });
    expect([[...table].map(Object.values), table.names]).toEqual([
      [
        ["1", "2", null],
        ["1", "2", "3"],
        ["1", "2", null],
      ],
      ["a", "b"],
    ]);
  });
});

describe("table.names and table.delimiter", () => {
  const LINES = ["Title", "a;b", "1;2", "3;4"];

  test("read a synchronous table up to its header, and lose no row", () => {
    const source = watched(LINES);
    const table = rows(source, { header: { b: "number" } });
    expect([table.delimiter, table.names, source.taken]).toEqual([";", ["a", "b"], 2]);
    table.names.pop();
    expect([...table]).toEqual([{ b: 2 }, { b: 4 }]);
    expect([rows("a").names, rows("a").delimiter]).toEqual([null, ","]);
  });

  test("throw if there is no header, or the table was closed before it", () => {
    const source = watched(Array(200).fill("x"));
    const table = rows(source, { header: { b: "number" } });
    expect(() => table.names).toThrow("no header");
    expect(() => table.delimiter).toThrow("no header");
    expect(source.closed).toBe(1);
    const closed = rows(LINES, { header: true });
    closed.return();
    expect(() => closed.names).toThrow("closed before its header");
  });

  test("are null on an async table until then", async () => {
    const table = rows(watched(LINES, true), { header: true });
    expect([table.names, table.delimiter]).toEqual([null, null]);
    await table.next();
    expect([table.names, table.delimiter]).toEqual([["a", "b"], ";"]);
  });
});

test.each([
  { header: false },
  { header: { a: { type: "text", optional: true } } },
  { header: { a: { type: "text", alias: ["b"] } } },
  { header: { a: { type: "text", aliases: "b" } } },
  { header: { a: {} } },
  { names: [] },
  { names: "a,b" },
  { names: ["a", 1] },
  { names: ["a", "a"] },
  { names: ["a"], header: { b: "text" } },
  { comment: "" },
  { missing: "NA" },
  { ragged: 1 },
])("%j is rejected at the call", (options) => {
  expect(() => rows("", options)).toThrow(/^rows: .* must be/);
});
