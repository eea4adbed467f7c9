import { textOf } from "@ft/testing";
import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { rows } from "../index.js";
import { QuickScanner } from "./quick-scan.js";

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
