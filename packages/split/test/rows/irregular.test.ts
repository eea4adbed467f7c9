// Rows that are not like the others, and the cures that their errors name.
import { describe, expect, test } from "vitest";
import { rows } from "../../src/index.js";
import { HEADER_ROWS } from "../../src/rows/header/candidates.js";
import { events, failure, read } from "./reading.js";

const header = { item: "text", price: "number" };
const TEA = { item: "tea", price: 2 };

test("a comment is skipped outside quotes, and is none of the first rows", () => {
  const text = `${"# item,price\n".repeat(HEADER_ROWS)}price,item\n#"\n2,tea\n1,"a\n#b"\n # c`;
  expect(events(text, { header, comment: "#" })).toEqual([
    TEA,
    { item: "a\n#b", price: 1 },
    `ERR_CELL_COUNT ${HEADER_ROWS + 6} item`,
  ]);
  expect(read("//a,b\n/c\n//", { comment: "//" })).toEqual([["/c"]]);
  expect(read("#a,b,c\nx\n#d\n1", { header: true, comment: "#" })).toEqual([{ x: "1" }]);
  expect(read("#a,b\n1;2", { names: ["a", "b"], comment: "#" })).toEqual([{ a: "1", b: "2" }]);
});

test("missing marks are null in a number? column, and nowhere else", () => {
  const options = { header: { a: "number?", b: "text", c: "number" }, missing: ["NA", "-999"] };
  expect(events('a,b,c\nNA,NA,-999\n"-999",,1\n-999.0,,1\n,,NA\nna,,1', options)).toEqual([
    { a: null, b: "NA", c: -999 },
    { a: null, b: "", c: 1 },
    { a: -999, b: "", c: 1 },
    "ERR_BAD_CELL 5 c",
    "ERR_BAD_CELL 6 a",
  ]);
});

test("a number's minus may be U+2212", () => {
  expect(read("n\n\u22121.5\n1e\u22122", { header: { n: "number" } })).toEqual([
    { n: -1.5 },
    { n: 0.01 },
  ]);
});

test("ragged rows are padded and cut", () => {
  const options = { header: { a: "text", c: "number?" }, ragged: true };
  expect(read("a,b,c\n1,2,3\n4\n5,6,7,8\n9,,,", options).map(Object.values)).toEqual([
    ["1", 3],
    ["4", null],
    ["5", 7],
    ["9", null],
  ]);
});

test("a quoted empty cell is a row of a table of one column, and a blank line is not", () => {
  expect(read('n\n1\n""\n\n \n3', { header: { n: "number?" } })).toEqual([
    { n: 1 },
    { n: null },
    { n: 3 },
  ]);
  expect(read('a,b\n""\n"",""', { header: true })).toEqual([]);
});

describe("empty cells past the header's end", () => {
  const codes = (body) =>
    events(`item,qty,price,note\n${body}`, { header }).map((each) => each.price ?? each);

  test("are rejected where they may hide a stray delimiter", () => {
    expect(codes("tea,1,2,\nsalt,1,200,5,\noil,1,300,5,\nrice,1,4,x")).toEqual([
      2,
      "ERR_CELL_COUNT 3 5",
      "ERR_CELL_COUNT 4 5",
      4,
    ]);
  });

  test("are accepted where no last cell was empty, or an earlier row ran past the end", () => {
    expect(codes("tea,1,2,x\nsalt,1,3,y,\noil,1,4,\nrice,1,5,,")).toEqual([2, 3, 4, 5]);
    expect(codes("tea,1,2,\nitem,qty,price,note\nsalt,1,3,,")).toEqual([2, 3]);
  });
});

test("a title that is too long goes to onError", () => {
  expect(
    events("a title that is too long\nitem,price\ntea,2", { header, maxRowLength: 12 }),
  ).toEqual(["ERR_ROW_TOO_LONG 1 undefined", TEA]);
});

test.each(['Rohr ½" Liste\na,1\nb,2\n', 'Liste "A\na,1\n', '5" x\na,"1"\n'])(
  "the chunk %j is not taken for a line",
  (chunk) => {
    expect(() => read([chunk])).toThrow("not a chunk");
  },
);

test("an error has the row as it stood", () => {
  const bad = [' tea , "x"', '"a\nb",x', "tea", '"a"b,"c\nd"', '"open\nto the end'];
  const texts = [];
  const onError = (error) => texts.push(error.text);
  expect(read(["item,price", ...bad].join("\r\n"), { header, onError })).toEqual([]);
  expect(texts).toEqual(bad);
  expect(failure("abc", { maxRowLength: 2 }).text).toBe("abc");
});

describe("following the first cure that an error names gives the right rows", () => {
  const nullable = { header: { item: "text", price: "number?" } };

  test.each([
    ["item,price\ntea,NA", nullable, [{ item: "tea", price: null }]],
    ["item,price\ntea,#DIV/0!", nullable, [{ item: "tea", price: null }]],
    ["item;price\ntea;1.200", { header, decimalPoint: "," }, [{ item: "tea", price: 1200 }]],
    ["item;price\ntea;1\u2009200", { header }, [{ item: "tea", price: 1200 }]],
    ["item,price\ntea, 2", { header, trim: false }, [TEA]],
    ["'item','price'\n'tea','2'", { header }, [TEA]],
    ["item,price\ntea,'2'", { header }, [TEA]],
    ["item,price\n'a, b',2", { header }, [{ item: "a, b", price: 2 }]],
    ["item,price,note\ntea,2", { header }, [TEA]],
    ["item,price,note\ntea,2,\ntea,2,,", { header }, [TEA, TEA]],
    ['item,price\n"5" nail,2', { header }, [{ item: '"5" nail', price: 2 }]],
  ])("%j", (text, options, expected) => {
    const [, name, value] = /pass (\w+): (\[.*?\]|".*?"|true)/.exec(failure(text, options).message);
    expect(read(text, { ...options, [name]: JSON.parse(value) })).toEqual(expected);
  });

  test("a file with no header, and a name that stands twice", () => {
    const names = ["item", "price", "old price"];
    expect(failure("tea,2,3", { header }).message).toMatch(/no header, pass names$/);
    expect(read("tea,2,3", { header, names })).toEqual([TEA]);
    const lines = ["item,price,price", "tea,2,3"];
    expect(failure(lines, { header: true }).message).toMatch(/Pass names .* skip the lines up to/);
    expect([...rows(lines.slice(1), { header, names })]).toEqual([TEA]);
  });

  test.each(['name,size\n"Ann","5" nail"', 'name,size\n"5" nail","Ann"', '"Ann",1\nBo,"5" nail'])(
    "quotes: [] is not advised for %j, which has a cell in quotes",
    (text) => {
      expect(failure(text).message).not.toContain("quotes: []");
    },
  );

  test.each([
    ["\u30002", "U+3000"],
    ["2\u200b", "U+200B"],
    ["\u20132", "U+2013"],
    ["２．５", "U+FF12"],
  ])("the character in %j is named", (cell, name) => {
    expect(failure(`item,price\ntea,${cell}`, { header }).message).toContain(name);
  });
});
