import { bytes, outcome as ending, startNode, textOf } from "@ft/testing";
import { parse } from "csv-parse/sync";
import fc from "fast-check";
import { expect, test } from "vitest";
import { LAST_QUICK_FIELD } from "../src/fast.js";
import { column, columns, field, fields } from "../src/index.js";
import { BATCH } from "../src/joiner.js";

const CSV = { quotes: ['"'] };
const indexes = fc.integer({ min: -6, max: 6 });
const outcome = (action) => {
  try {
    return action();
  } catch (error) {
    return error.name;
  }
};

/** One character at a time. */
function reference(s, delimiter, { quotes = [], escape: escaping = "double", limit }) {
  const all = [];
  for (let rest = s; ; rest = rest.slice(delimiter.length)) {
    if (all.length + 1 === limit) return [...all, rest];
    const [open, close = open] = quotes.find(([first]) => rest.startsWith(first)) ?? "";
    const escapes = {
      double: open === close ? [close + close] : [],
      backslash: [`\\${close}`, "\\\\"],
      none: [],
    }[escaping];
    let text = "";
    rest = rest.slice(open?.length);
    for (;;) {
      const escaped = open && escapes.find((pair) => rest.startsWith(pair));
      if (!escaped && (rest === "" || rest.startsWith(close ?? delimiter))) break;
      text += escaped ? [...escaped][1] : rest[0];
      rest = rest.slice(escaped ? escaped.length : 1);
    }
    if (open && rest === "") return "RangeError";
    rest = rest.slice(close?.length);
    all.push(text);
    if (rest === "") return all;
    if (!rest.startsWith(delimiter)) return "RangeError";
  }
}

test("columns and column agree with a reference, on strings and bytes", () => {
  const records = textOf(
    ["a", "é", ",", ",", ", ", '"', ',"', '",', '""', "\\", ",[", "],", "😀", ",😀", "«", "»,"],
    10,
  );
  const options = fc.record(
    {
      quotes: fc.subarray(['"', "[]", "😀", "«»"]),
      escape: fc.constantFrom("double", "backslash", "none"),
      limit: fc.integer({ min: 1, max: 5 }),
    },
    { requiredKeys: [] },
  );
  fc.assert(
    fc.property(
      records,
      fc.constantFrom(",", ",", ", ", "é"),
      options,
      indexes,
      (s, delimiter, given, index) => {
        const expected = reference(s, delimiter, given);
        const isBad = expected === "RangeError";
        for (const kind of [String, bytes]) {
          const pieces = isBad ? expected : expected.map((piece) => kind(piece));
          expect(outcome(() => columns(kind(s), delimiter, given))).toEqual(pieces);
          expect(outcome(() => column(kind(s), delimiter, index, given))).toEqual(
            isBad ? expected : (pieces.at(index) ?? null),
          );
        }
      },
    ),
    { numRuns: 5 * fc.readConfigureGlobal().numRuns },
  );
});

test("columns reads one-line records as csv-parse does", () => {
  const cell = fc.tuple(textOf(["a", " ", ",", '"', "\\", "é"], 5), fc.boolean());
  const written = ([text, isQuoted]) =>
    isQuoted || /[",]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
  fc.assert(
    fc.property(fc.array(cell, { minLength: 2, maxLength: 6 }), (cells) => {
      const record = cells.map(written).join();
      expect([columns(record, ",", CSV)]).toEqual(parse(record));
    }),
  );
});

test("field is one of fields", () => {
  fc.assert(
    fc.property(
      textOf(["ab", "é", "\0", " ", "\t", "\r\n", "\v", "\u00a0"], 12),
      indexes,
      (s, index) => {
        for (const input of [s, bytes(s)])
          expect(field(input, index)).toEqual(fields(input).at(index) ?? null);
      },
    ),
  );
  const numbers = Array.from({ length: 40 }, (_, i) => i).join(" ");
  for (const index of [LAST_QUICK_FIELD, LAST_QUICK_FIELD + 1])
    expect(field(numbers, index)).toBe(`${index}`);
  expect(field("a b", 1e15)).toBeNull();
});

test("the end of the input is no NUL", () => {
  expect(columns("\0a\0,", ",", { quotes: ["\0"] })).toEqual(["a", ""]);
});

test("real records", () => {
  expect([columns("", ","), columns('a"b,"c"', ",")]).toEqual([[""], ['a"b', '"c"']]);
  const line = String.raw`::1 - - [10/Oct/2000:13:55:36 -0700] "GET /\"a\x22 HTTP/1.0" 200 "" "C:\\"`;
  expect(columns(line, " ", { quotes: ['"', "[]"], escape: "backslash" }).slice(3)).toEqual([
    "10/Oct/2000:13:55:36 -0700",
    String.raw`GET /"a\x22 HTTP/1.0`,
    "200",
    "",
    "C:\\",
  ]);
});

test("a bad quote gives its position", () => {
  expect(() => columns('a,"b', ",", CSV)).toThrow(
    /not closed at position 2.*spans lines, use rows/,
  );
  expect(() => column('a,"b"c', ",", 0, CSV)).toThrow(
    /^column: .*text after a closing quote at position 5/,
  );
});

test("options that change between calls are seen, and checked", () => {
  const options = { quotes: ['"'] };
  const delimiter = bytes(",");
  expect([columns("'a,b'", ",", options), columns("a;b", delimiter)]).toEqual([
    ["'a", "b'"],
    ["a;b"],
  ]);
  options.quotes[0] = "'";
  delimiter[0] = 0x3b;
  expect([columns("a;b", delimiter), columns("'a,b'", ",", options)]).toEqual([
    ["a", "b"],
    ["a,b"],
  ]);
  for (const bad of [
    { quotes: '"' },
    { quotes: ["abc"] },
    { quotes: [""] },
    { quotes: [1] },
    { escape: "\\" },
    { limit: 0 },
    { trim: 1 },
    { quote: '"' },
  ]) {
    expect(() => columns("a", ",", bad)).toThrow(
      /^columns: (each quote|quotes|escape|limit|trim|an option) must be/,
    );
  }
  expect(() => field("a", 0.5)).toThrow(RangeError);
});

test("a bad quote has a code, and names the cure that fits", () => {
  const [OPEN, AFTER] = ["ERR_QUOTE_NOT_CLOSED", "ERR_TEXT_AFTER_QUOTE"];
  for (const [call, code, end] of [
    [() => columns('"a', ",", CSV), OPEN, /use rows$/],
    [() => columns('"a\\""', ",", CSV), OPEN, /escape: "backslash"$/],
    [() => columns(bytes('"a\\"b"'), ",", CSV), AFTER, /escape: "backslash"$/],
    [() => columns('"a\\"', ",", { ...CSV, escape: "backslash" }), OPEN, /use rows$/],
    [() => columns('"a" ,b', ",", CSV), AFTER, /trim: true$/],
    [() => columns('\\","a"b', ",", CSV), AFTER, /position 6$/],
    [() => fields('a b="c', CSV), OPEN, /^fields: .* position 4$/],
    [() => field('a b="c\\""', 0, CSV), OPEN, /^field: .*escape: "backslash"$/],
  ]) {
    expect(call).toThrow(expect.objectContaining({ name: "RangeError", code }));
    expect(call).toThrow(end);
  }
});

test("a backslash escapes wherever it stands in a quote", () => {
  const options = { ...CSV, escape: "backslash" };
  const cell = textOf(["a", '"', "\\", ","], 5);
  const written = (text) => `"${text.replace(/["\\]/g, "\\$&")}"`;
  fc.assert(
    fc.property(fc.array(cell, { minLength: 1, maxLength: 3 }), (cells) => {
      expect(columns(cells.map(written).join(), ",", options)).toEqual(cells);
      expect(fields(cells.map(written).join(" "), options)).toEqual(cells);
    }),
  );
  expect(columns(String.raw`"a\"","\"","\"\""`, ",", options)).toEqual(['a"', '"', '""']);
});

test.each([BATCH - 1, BATCH, BATCH + 1, 3 * BATCH + 1])("a quote may hold %i escapes", (count) => {
  const text = Array.from({ length: count + 1 }, (_, i) => i).join('"');
  for (const kind of [String, bytes])
    expect(columns(kind(`"${text.replaceAll('"', '""')}"`), ",", CSV)).toEqual([kind(text)]);
});

test("trim drops the blanks around a column and its quotes, but no delimiter", () => {
  const blanks = textOf([" ", "\t", "\u00a0", "\u2007", "\u202f"], 3);
  const bare = fc.constantFrom("", "a", "à", "a b", "\u2020", "\va\r");
  const cell = fc.oneof(
    bare.map((text) => [text, text]),
    textOf([" ", "a", "\t", ","], 3).map((text) => [text, `"${text}"`]),
  );
  const cells = fc.array(fc.tuple(blanks, cell, blanks), { minLength: 1, maxLength: 4 });
  fc.assert(
    fc.property(cells, fc.constantFrom(",", "\t", "\u00a0"), (row, delimiter) => {
      const pad = (text) => text.replaceAll(delimiter, "");
      const s = row.map(([a, [, text], b]) => pad(a) + text + pad(b)).join(delimiter);
      for (const kind of [String, bytes]) {
        expect(columns(kind(s), delimiter, { ...CSV, trim: true })).toEqual(
          row.map(([, [text]]) => kind(text)),
        );
      }
    }),
  );
  expect(columns('a \t "b" \t ', "\t", { ...CSV, trim: true, limit: 2 })).toEqual(["a", '"b" \t']);
  expect(column("a , b ", ",", -1, { trim: true })).toBe("b");
});

test("a quote opens anywhere in a field, and is taken off", () => {
  const part = fc.oneof(
    fc.constantFrom("a", "é=", "\\").map((text) => [text, text]),
    textOf(["a", " ", "'", "\n"], 3).map((text) => [`${text}"x`, `"${text}"""x`]),
    textOf(["a", " ", '"'], 3).map((text) => [text, `«${text}»`]),
  );
  const words = fc.array(fc.array(part, { minLength: 1, maxLength: 3 }), { maxLength: 4 });
  const options = { quotes: ['"', "«»"] };
  fc.assert(
    fc.property(words, indexes, (all, index) => {
      const side = (i) => all.map((parts) => parts.map((each) => each[i]).join(""));
      for (const kind of [String, bytes]) {
        const [s, expected] = [kind(` ${side(1).join(" \t")}`), side(0).map((each) => kind(each))];
        expect(fields(s, options)).toEqual(expected);
        expect(field(s, index, options)).toEqual(expected.at(index) ?? null);
      }
    }),
  );
  expect(fields('"a b" "c d', { ...CSV, limit: 2 })).toEqual(["a b", '"c d']);
  expect(field("a b c ", -1, { limit: 2 })).toBe("b c ");
  expect(() => fields("a", { keepEmpty: true })).toThrow(/^fields: an option must be/);
});

test("a missing delimiter is named, even in a process's first call", async () => {
  const { stderr } = await ending(startNode('(await import("@ft/split")).columns("a,b")'));
  expect(stderr).toContain("columns: delimiter must be a string or a Uint8Array, got undefined");
});
