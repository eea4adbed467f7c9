import { execFileSync } from "node:child_process";
import { joinColumns } from "@ft/split";
import { hasProgram, textOf } from "@ft/testing";
import fc from "fast-check";
import { expect, test } from "vitest";

const READ = `
import csv, io, json, sys
def read(case):
    return list(csv.reader(io.StringIO(case["text"], newline=""), strict=True, **case["dialect"]))
json.dump([read(case) for case in json.loads(sys.stdin.buffer.read())], sys.stdout)`;

test.runIf(hasProgram("python3", /^Python 3/))("Python's csv reads what joinColumns writes", () => {
  const cell = textOf([..."aaé😀,;|\"'\\ \t\n\r\u00a0\u2028\ufeff="], 5);
  const cases = fc.sample(
    fc.record({
      table: fc.array(fc.array(cell, { minLength: 1, maxLength: 4 }), { maxLength: 4 }),
      delimiter: fc.constantFrom(",", ";", "\t", "|", " "),
      quote: fc.constantFrom('"', "'"),
      escaping: fc.constantFrom("double", "backslash"),
      end: fc.constantFrom("\n", "\r\n"),
    }),
    20 * fc.readConfigureGlobal().numRuns,
  );
  const written = cases.map(({ table, delimiter, quote, escaping, end }) => {
    const options = { quotes: [quote], escape: escaping, formulas: "keep" };
    const escapes = escaping === "backslash" && { doublequote: false, escapechar: "\\" };
    return {
      text: table.map((cells) => joinColumns(cells, delimiter, options) + end).join(""),
      dialect: { delimiter, quotechar: quote, ...escapes },
    };
  });
  const read = execFileSync("python3", ["-c", READ], { input: JSON.stringify(written) });
  expect(JSON.parse(read)).toEqual(cases.map(({ table }) => table));
});
