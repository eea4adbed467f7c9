import { textOf } from "@ft/testing";
import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { rows } from "../../src/index.js";
import { textOf as textAt } from "../../src/quote.js";
import { Columns } from "../../src/record.js";
import { QuickScanner } from "../../src/rows/quick-scan.js";
import { settingsOf } from "../../src/rows/settings.js";

test("the quick scanner never changes a row or an error", () => {
  const cell = textOf(
    ["a", "é", '"', '"x"', '"y,z"', '""', " ", "\u00a0", "\u202f", "\t", "\\"],
    2,
  );
  const lines = fc.array(fc.array(cell, { minLength: 2, maxLength: 4 }), { maxLength: 12 });
  const options = fc.record({
    delimiter: fc.constantFrom(",", "\t"),
    quotes: fc.constantFrom(['"'], []),
    escape: fc.constantFrom("double", "backslash"),
    trim: fc.boolean(),
  });
  const scan = vi.spyOn(QuickScanner.prototype, "scan");
  fc.assert(
    fc.property(lines, options, fc.constantFrom("r", ""), (body, given, last) => {
      const table = [["p", "q", last], ...body].map((cells) => cells.join(given.delimiter));
      const read = () => {
        const seen = [];
        const onError = (error) => seen.push(error.message);
        for (const row of rows(table, { ...given, header: { q: "text" }, onError })) seen.push(row);
        return seen;
      };
      const quick = read();
      const off = vi.spyOn(QuickScanner, "of").mockReturnValue(null);
      const plain = read();
      off.mockRestore();
      expect(quick).toEqual(plain);
    }),
    { numRuns: 10 * fc.readConfigureGlobal().numRuns },
  );
  expect(scan).toHaveReturnedWith(true);
});

test("a row that it takes has the plain scanner's cells, in any dialect and any columns", () => {
  const options = fc.record({
    delimiter: fc.constantFrom(",", "\t", " ", "\u00a0", '"', "\\"),
    quotes: fc.constantFrom(['"'], ["[]"], ["“”"], ["\\"], [" "], ["\u2007"], []),
    escape: fc.constantFrom("double", "backslash", "none"),
    trim: fc.boolean(),
  });
  const cell = fc.tuple(textOf([...'aaaé😀,"]\\ \t\n\0\u00a0\u2007\u202f'], 3), fc.boolean());
  const cells = fc.array(cell, { minLength: 1, maxLength: 4 });
  const widths = fc.constantFrom(0, 0, 0, 1, -1);
  let taken = 0;
  fc.assert(
    fc.property(options, cells, widths, fc.subarray([1, 2, 3, 4]), (given, all, extra, wanted) => {
      const [dialect] = settingsOf(given).dialects;
      const { open = "", close = "" } = dialect.quotes ?? {};
      const written = all.map(([text, isQuoted]) => (isQuoted ? open + text + close : text));
      const text = written.join(given.delimiter);
      const width = all.length + extra;
      const places = wanted.filter((at) => at <= width).map((position) => ({ position }));
      if (!QuickScanner.of(dialect, places, { suspects: () => false })?.scan(text, width)) return;
      taken++;
      const columns = new Columns(text, dialect);
      const plain = [];
      while (columns.advance()) plain.push(columns.text());
      expect([columns.fault, plain.length, plain.some(Boolean)]).toEqual([null, width, true]);
      for (const place of places) expect(textAt(text, place)).toBe(plain[place.position - 1]);
    }),
    { numRuns: 10 * fc.readConfigureGlobal().numRuns },
  );
  expect(taken).toBeGreaterThan(0);
});

test("trim drops a blank that is also the quote, with a header as without", () => {
  const options = { quotes: ["\t"] };
  expect([...rows("\t a\t", options)]).toEqual([["a"]]);
  expect([...rows("p\n\t a\t", { ...options, header: { p: "text" } })]).toEqual([{ p: "a" }]);
});
