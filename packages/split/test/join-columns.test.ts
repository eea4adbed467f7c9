import { textOf } from "@ft/testing";
import fc from "fast-check";
import { expect, test } from "vitest";
import { columns, joinColumns, rows } from "../src/index.js";

test.each([
  [["a", "b c", "", "é"], "a,b c,,é"],
  [["a,b", 'say "hi"', "a\nb", "a\rb"], '"a,b","say ""hi""","a\nb","a\rb"'],
  [[" a", "a\t", "\u00a0a", "\ufeffa", "a\ufeff"], '" a","a\t","\u00a0a","\ufeffa","a\ufeff"'],
  [[""], '""'],
  [[null], '""'],
  [[null, undefined], ","],
  [[-1.5, 1e21, -2n, true, false], "-1.5,1e+21,-2,true,false"],
])("%o is quoted only where it must be", (cells, record) => {
  expect(joinColumns(cells, ",")).toBe(record);
});

test("a number takes the decimal point, and text does not", () => {
  expect(joinColumns([-1.5, "1.5"], ";", { decimalPoint: "," })).toBe("-1,5;1.5");
  expect(joinColumns([1.5, 2], 0x2c, { decimalPoint: "," })).toBe('"1,5",2');
  fc.assert(
    fc.property(fc.double({ min: -1e15, max: 1e15, noNaN: true }), (n) => {
      const options = { decimalPoint: "," };
      const text = `n,x\n${joinColumns([n, "x"], ",", options)}`;
      expect([...rows(text, { header: { n: "number" }, ...options })]).toEqual([{ n: n + 0 }]);
    }),
  );
});

test("text that a spreadsheet would run is escaped, unless it is to be kept", () => {
  for (const text of ["=1", "+a", "-1+2", "@x", "\tx", "\rx", "\0x", "--", "-1.2.3", "-1e"]) {
    const read = (options) => columns(joinColumns([text], ";", options), ";", { quotes: ['"'] });
    expect([read(), read({ formulas: "keep" })]).toEqual([[`'${text}`], [text]]);
  }
  for (const text of ["-", "=", "-5", "+5", "-1.5", "-1,5", "-.5", "-1e-7", "-1,234.50", "a=1"])
    expect(joinColumns([text], ";")).toBe(text);
});

test("rows and columns read back what it writes, in every dialect", () => {
  const dialect = fc.record({
    delimiter: fc.constantFrom(",", ";", "\t", "|", " ", "::", ", ", "aa", "é", "😀"),
    quotes: fc.constantFrom(['"'], ["'", '"'], ["[]"], ["“”", "'"], []),
    escape: fc.constantFrom("double", "backslash", "none"),
  });
  const cell = textOf([..."aaé😀😁,;:|\"'[]“”\\ \t\n\0\u00a0\ufeff=$&"], 4);
  const table = fc.array(fc.array(cell, { minLength: 1, maxLength: 3 }), { maxLength: 4 });
  fc.assert(
    fc.property(dialect, table, fc.boolean(), ({ delimiter, ...quoting }, all, trim) => {
      const [records, written] = [[], []];
      for (const cells of all) {
        try {
          records.push(joinColumns(cells, delimiter, { ...quoting, formulas: "keep" }));
          written.push(cells);
        } catch (error) {
          expect(error.message).toMatch(/^joinColumns: cells\[\d\], .* cannot be/s);
          const [first = "[]"] = quoting.quotes;
          const canEscape = quoting.escape === (first.length > 1 ? "" : "double");
          expect(canEscape || (quoting.escape === "backslash" && quoting.quotes.length > 0)).toBe(
            false,
          );
        }
      }
      expect([...rows(records.join("\r\n"), { delimiter, trim, ...quoting })]).toEqual(written);
      expect(records.map((each) => columns(each, delimiter, quoting))).toEqual(written);
    }),
    { numRuns: 20 * fc.readConfigureGlobal().numRuns },
  );
});

test("a cell that cannot be written is an error that gives its position", () => {
  for (const cell of [NaN, Infinity, new Date(0), {}, [], Symbol(), () => {}])
    expect(() => joinColumns(["a", cell], ",")).toThrow(/^joinColumns: cells\[1\] must be/);
  expect(() => joinColumns(["a", "b\tc"], "\t", { quotes: [] })).toThrow('cells[1], "b\\tc"');
  expect(() => joinColumns(['a,"'], ",", { escape: "none" })).toThrow("cells[0]");
  expect(joinColumns(['5" nail', "a"], "\t", { quotes: [] })).toBe('5" nail\ta');
});

test("options that change between calls are seen", () => {
  const options = { quotes: ['"'] };
  expect(joinColumns(["a,"], ",", options)).toBe('"a,"');
  options.quotes[0] = "'";
  expect([joinColumns(["a,"], ",", options), joinColumns(["a,"], ";", options)]).toEqual([
    "'a,'",
    "a,",
  ]);
});

test("bad arguments are rejected", () => {
  for (const args of [
    ["ab", ","],
    [[], ","],
    [["a"]],
    [["a"], ""],
    [["a"], "\n"],
    [["a"], '"'],
    [["a"], ",", { quotes: [" "] }],
    [["a"], ",", { quotes: '"' }],
    [["a"], ",", { escape: "\\" }],
    [["a"], ",", { decimalPoint: "" }],
    [["a"], ",", { formulas: true }],
    [["a"], ",", { trim: true }],
  ])
    expect(() => joinColumns(...args)).toThrow(/^joinColumns: .* must be/);
});
