import { createReadStream } from "node:fs";
import { createInterface } from "node:readline";
import { outcome, scratch, startNode, textOf } from "@ft/testing";
import { parse } from "csv-parse/sync";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { columns, RowError, rows } from "../../src/index.js";
import { HEADER_ROWS } from "../../src/rows/header/candidates.js";
import { events, failure, read, watched } from "./reading.js";

const temp = scratch();
const header = { item: "text", price: "number" };
const TEA = { item: "tea", price: 2.5 };
const CLEAN = [TEA, { item: "salt, fine", price: 1 }];

describe("what is written reads back", () => {
  const cell = fc.tuple(textOf([...'aé ,;\t|"\\\n'], 5), fc.boolean());
  const delimiters = fc.constantFrom(",", ";", "\t", "|");
  const ends = fc.constantFrom("\n", "\r\n", "\r");
  const written = ([text, isQuoted], escaping = "double") => {
    if (!isQuoted && /^[aé\\]+$/.test(text)) return text;
    return `"${escaping === "double" ? text.replaceAll('"', '""') : text.replace(/["\\]/g, "\\$&")}"`;
  };

  test("as arrays, and as csv-parse reads it", () => {
    const table = fc.array(fc.array(cell, { minLength: 1, maxLength: 4 }), { maxLength: 5 });
    fc.assert(
      fc.property(table, delimiters, ends, fc.boolean(), (cells, delimiter, end, trim) => {
        const write = (how) =>
          cells.map((row) => row.map((each) => written(each, how)).join(delimiter)).join("\n");
        const expected = cells.map((row) => row.map(([text]) => text));
        const options = { delimiter, trim };
        expect(read(write().replaceAll("\n", end), options)).toEqual(expected);
        expect(read(write("backslash"), { ...options, escape: "backslash" })).toEqual(expected);
        expect(read(write().split("\n"), options)).toEqual(
          parse(write(), { delimiter, relax_column_count: true }),
        );
      }),
    );
  });

  test("as objects, whatever the delimiter, order, titles and padding", () => {
    const order = fc.shuffledSubarray([0, 1, 2], { minLength: 3 });
    const table = fc.array(fc.tuple(cell, fc.integer(), cell), { maxLength: 4 });
    const titles = fc.subarray(["sep=;", '"Prices', "", '# 5" of a, b', '"a"b', "item"]);
    const pads = fc.constantFrom("", " ", "\u00a0 ");
    fc.assert(
      fc.property(table, order, delimiters, titles, pads, (all, at, delimiter, above, pad) => {
        const line = (cells) => at.map((i) => pad + cells[i] + pad).join(delimiter);
        const body = all.flatMap(([item, cents, note]) => [
          line([written(item), cents / 100, written(note)]),
          line(["", '""', ""]),
        ]);
        const text = [...above, line(["ITEM", '"Price"', '"a\nnote"']), "", ...body].join("\n");
        expect(read(text, { header })).toEqual(
          all.map(([[item], cents]) => ({ item, price: cents / 100 })),
        );
      }),
    );
  });

  test("a cell of many lines", () => {
    const count = process.env.FT_LARGE ? 1e6 : 5000;
    const cell = 'a"\n'.repeat(count);
    expect(read(`1,"${cell.replaceAll('"', '""')}",2\n3`)).toEqual([["1", cell, "2"], ["3"]]);
  });
});

describe("the header", () => {
  test.each([
    '\ufeff"item",price\r\ntea,2.5\r\n"salt, fine",1\r\n',
    'item\u200b,\u200eprice\ntea,2.5\n"salt, fine",1',
    "sep=;\nPRICE;Item\n2.5;tea\n1;salt, fine",
    'item,price,,\ntea,2.5\n,,,\n \n"salt, fine",1,,,,,',
    'item,price,\ntea,2.5,a note\n"salt, fine",1',
    'a,"b\nc,d,e",item,price\n,,tea,2.5\n,,"salt, fine",1',
    "x,item,price,y;z;item;price;w\n;;tea;2.5;\n;;salt, fine;1;",
  ])("is found in %j", (text) => {
    expect(read(text, { header })).toEqual(CLEAN);
    expect(read(text.split("\n"), { header })).toEqual(CLEAN);
    expect(read(text.split(/(?<=\n)/), { header })).toEqual(CLEAN);
  });

  test("matches names in any case, spacing and Unicode form", () => {
    const names = { café: "text", Straße: "text", "unit price": "text" };
    expect(read('CAFE\u0301," STRASSE ","Unit\nPrice"\na,b,c', { header: names })).toEqual([
      { café: "a", Straße: "b", "unit price": "c" },
    ]);
  });

  test("is among the first rows, of which a blank line is none and a wrapped title is one", () => {
    const text = (titles) => `${'"a\nb"\n\n'.repeat(titles)}item,price\ntea,2.5`;
    expect(read(text(HEADER_ROWS - 1), { header })).toEqual([TEA]);
    expect(failure(text(HEADER_ROWS), { header }).code).toBe("ERR_NO_HEADER");
    const source = watched(['"stray', ...Array(1000).fill("a")]);
    expect([failure(source, { header }).code, source.taken]).toEqual(["ERR_NO_HEADER", 200]);
  });

  test("that is missing or ambiguous is thrown, even with onError", () => {
    const options = { header, onError() {} };
    expect(failure("A, long, title\nItem;Cost\ntea;1", options).message).toBe(
      'rows: no header in the first 100 rows. Missing: "price". The closest row is line 2: "Item;Cost". If a column has another name there, pass that in aliases; if it may be absent, optional: true',
    );
    expect(failure("item:price", options).message).toContain("pass their delimiter");
    expect(failure("", options).message).toContain("The input is empty");
    expect(failure("item,PRICE,Price", options)).toMatchObject({
      code: "ERR_DUPLICATE_COLUMN",
      column: "price",
      message: expect.stringContaining("as columns 2 and 3"),
    });
    expect(read("x,item,price,x\n,tea,2.5,", options)).toEqual([TEA]);
  });

  test.each(['item,price,"size" (cm)', '"Item","Price","size', "item:price"])(
    "that %j spoils is pointed at",
    (line) => {
      expect(failure(`A, title\n${line}\ntea,1,2`, { header }).message).toMatch(
        /Line 2 has the names, but not as cells: check its quotes and its delimiter$/,
      );
    },
  );

  test("follows sep= where its own line leaves the choice open", () => {
    expect(read("sep=;\nitem\na, b", { header: { item: "text" } })).toEqual([{ item: "a, b" }]);
    for (const text of ["sep=:\nitem:price\ntea:2.5", "sep=;\nitem,price\ntea,2.5"])
      expect(read(text, { header })).toEqual([TEA]);
    expect(failure("sep=;\nitem;price", { header, delimiter: "," }).code).toBe("ERR_NO_HEADER");
  });

  test("gives way to a delimiter that is named, or to a decimal comma", () => {
    expect(read("item::price\ntea::2.5", { header, delimiter: "::" })).toEqual([TEA]);
    expect(failure("item;price", { header, delimiter: "," }).code).toBe("ERR_NO_HEADER");
    expect(read("n\n1,5", { header: { n: "number" }, decimalPoint: "," })).toEqual([{ n: 1.5 }]);
  });

  test("may have any names, and any number of them", () => {
    const names = ["__proto__", "constructor", "", '"]);', ..."abcdefg"];
    const wanted = Object.fromEntries(names.map((name) => [name, (cell) => ({ cell })]));
    const line = names
      .map((name) => `"${name.replaceAll('"', '""')}"`)
      .reverse()
      .join();
    const [row] = rows([line, line.replaceAll('","', '!","')], { header: wanted });
    expect(Object.entries(row)).toEqual(
      names.map((name, i) => [name, { cell: i === 0 ? name : `${name}!` }]),
    );
    expect(Object.getPrototypeOf(row)).toBe(Object.prototype);
  });
});

describe("a bad row", () => {
  test("has its line, column and cell", () => {
    expect(failure('item,price\n\n"a\nb", 3 kg ', { header })).toMatchObject({
      name: "RowError",
      code: "ERR_BAD_CELL",
      lineNumber: 3,
      column: "price",
      cell: "3 kg",
      message: expect.stringMatching(/^rows: line 3, column "price": "3 kg" is not a number/),
    });
    expect(failure("item,price\na,1,,b", { header })).toMatchObject({ column: 4, cell: "b" });
    expect(failure('"a\nb","c\\"d"')).toMatchObject({
      lineNumber: 2,
      column: 2,
      cell: '"c\\"d"',
      message: expect.stringContaining('escape: "backslash"'),
    });
  });

  test("is not hidden by a delimiter at the end of every line", () => {
    expect(failure("item,price,\ntea,2,5,", { header })).toMatchObject({
      code: "ERR_CELL_COUNT",
      column: 3,
      cell: "5",
    });
  });

  test.each([
    ['"a";"b"', {}, 'pass delimiter: ";"'],
    ['"a"\t"b"', {}, 'pass delimiter: "\\t"'],
    ['item,price\n"a\\"\nb",2', { header }, 'pass escape: "backslash"'],
    ["item,price,note\ntea,2", { header }, "pass ragged: true"],
    ["item,price,note\nTotal", { header }, "use onError"],
    ["item,price,price", { header }, "Pass names"],
    ["item,price\na, 1", { header, trim: false }, "trim"],
    ['item,price\na,"1 "', { header }, "spaces"],
    ["data/prices.csv", { header }, "readLines(path)"],
    ['"a\nb', {}, "the rest of the input"],
  ])("in %j names its cause or its cure", (text, options, words) => {
    expect(failure(text, options).message).toContain(words);
  });

  test("gets no cure that belongs to another cell", () => {
    expect(failure('"C:\\""\n","b').message).toMatch(/^rows: line 2, column 2: .*quotes: \[\]$/);
  });

  test("leaves lineNumber at the last row that was given, as a blank one does", () => {
    const table = rows('item,price\ntea,2.5\n\na,x\n"\n",x', { header, onError() {} });
    expect([[...table], table.lineNumber]).toEqual([[TEA], 2]);
  });

  test("is given to onError, and the reading goes on", () => {
    const text = 'item,price,x\n,EUR,\nTotal\na,1\na,1,2,3\n"a"b,1,\ntea,2.5,\na,"1\nb,2,';
    expect(events(text, { header })).toEqual([
      "ERR_BAD_CELL 2 price",
      "ERR_CELL_COUNT 3 price",
      "ERR_CELL_COUNT 4 3",
      "ERR_CELL_COUNT 5 4",
      "ERR_TEXT_AFTER_QUOTE 6 item",
      TEA,
      "ERR_QUOTE_NOT_CLOSED 8 price",
    ]);
  });

  test.each([
    '"5" pipe,3',
    '"12" pipe",3',
    '"say "hi" now",3',
    '"a"x, "b\nfalse,1\nc",2',
    '"say "hi" and\nfalse,1\nend",4',
    '"stray,1\n"salt, fine",2',
    '"stray,1\n"milk\nfalse,3\nend",4',
    '"a"b"c"d"e,"f\nfalse,1\n"',
    "[a]x,[b\nfalse,1\n]",
    '"a"x,[b\nfalse,1\n]',
    '[a]x, "b\nfalse,1\n"',
    '[a]x,"b"y,[c]z,"d\nfalse,1\n"',
    '[a]x,"b[",5" c',
    '"a"x,"b,[c"',
    '"5\\" pipe\nfalse,1\n6\\"\nfalse,2\nend",2',
    '"5\\" pipe",3',
    '"say \\"hi\\"",3',
  ])("gives one error and no false row in %j", (bad) => {
    expect(events(`${bad}\ngood,1`, { quotes: ['"', "[]"] })).toEqual([
      "ERR_TEXT_AFTER_QUOTE 1 1",
      ["good", "1"],
    ]);
  });

  test("that is too long is refused at once, and passed to its end", () => {
    const options = { maxRowLength: 7 };
    expect(
      events('1234567\n12345678\n"1\n234"\n"1\n2345"\n"1234567\na\n"\nb\n"\n1234567', options),
    ).toEqual([
      ["1234567"],
      "ERR_ROW_TOO_LONG 2 undefined",
      ["1\n234"],
      "ERR_ROW_TOO_LONG 5 1",
      "ERR_ROW_TOO_LONG 7 1",
      ["b"],
      "ERR_ROW_TOO_LONG 11 1",
    ]);
    const source = watched(['"', '","', ...Array(100).fill("a")]);
    expect([failure(source, options).lineNumber, source.taken]).toEqual([2, 4]);
    expect(failure("item,price", { header, ...options }).code).toBe("ERR_ROW_TOO_LONG");
  });

  test("keeps what a cell's function threw, which is called once for a sound row only", () => {
    const [seen, cause] = [[], new Error("no such day")];
    const day = (cell) => {
      if (seen.push(cell) === 2) throw cause;
    };
    const text = 'day,x\na,"\n"\nb\nc,"1"2\nd,1';
    const errors = [];
    expect(read(text, { header: { day }, onError: (error) => errors.push(error) })).toEqual([
      { day: undefined },
    ]);
    expect(seen).toEqual(["a", "d"]);
    expect(errors[2]).toMatchObject({ code: "ERR_BAD_CELL", cell: "d", cause, lineNumber: 6 });
  });
});

test("without a header, only blank lines are skipped", () => {
  expect(read('a\n\n \t\n""\n,\nb,c,d\ne')).toEqual([["a"], [""], ["", ""], [..."bcd"], ["e"]]);
  expect(read(' a ,"b"\n ', { trim: false, quotes: [] })).toEqual([[" a ", '"b"'], [" "]]);
  expect(read("item,price\n \n tea,1", { header, trim: false })).toEqual([
    { item: " tea", price: 1 },
  ]);
});

describe.each([false, true])("a source (async: %s)", (isAsync) => {
  const LINES = ["item,price", "", "tea,2.5", '"a', 'b",1', "c,x", "d,1"];

  test("is read no further than needed, and closed once when it is left", async () => {
    const source = watched(LINES, isAsync);
    const table = rows(source, { header });
    const seen = [[source.taken, table.lineNumber]];
    for await (const _ of table) if (seen.push([source.taken, table.lineNumber]) === 3) break;
    await table.return();
    expect([seen.join(" "), source.closed]).toEqual(["0,0 3,3 5,4", 1]);
    const unread = watched(LINES, isAsync);
    await rows(unread).return();
    expect(unread.closed).toBe(1);
  });

  test("is closed by an error, which a failure to close does not hide", async () => {
    const source = watched(LINES.toSpliced(2, 3), isAsync);
    source.return = () => {
      source.closed++;
      throw new Error("cannot close");
    };
    const table = rows(source, { header });
    await expect(async () => table.next()).rejects.toThrow(RowError);
    expect([await table.next(), source.closed]).toEqual([{ done: true, value: undefined }, 1]);
    await expect(async () => rows(watched(['"a'], isAsync)).next()).rejects.toThrow("not closed");
  });

  test("is closed by a bad option, which a failure to close does not hide", () => {
    const source = watched(LINES, isAsync);
    source.return = () => {
      source.closed++;
      throw new Error("cannot close");
    };
    expect(() => rows(source, { trim: 1 })).toThrow("trim must be");
    expect(source.closed).toBe(1);
  });

  test("may be closed from onError, or by itself", async () => {
    const table = rows(watched(["item,price", "c,x", "d,1"], isAsync), {
      header,
      onError: () => table.return(),
    });
    expect((await table.next()).done).toBe(true);
    const source = watched(["a"], isAsync);
    const other = rows(source);
    source.next = () => other.return() && { done: false, value: "late" };
    expect((await other.next()).done).toBe(true);
  });
});

test("overlapping async calls are answered in order", async () => {
  const table = rows(watched(['"a', "", 'b"', "c", "", "d"], true));
  const steps = await Promise.all([table.next(), table.next(), table.next(), table.next()]);
  expect(steps.map(({ value }) => value)).toEqual([["a\n\nb"], ["c"], ["d"], undefined]);
});

test("readline's lines are read, and a stream's chunks are refused", async () => {
  const path = temp.file('item,price\r\ntea,2.5\r\n"salt, fine",1\r\n');
  const all = [];
  for await (const row of rows(createInterface(createReadStream(path)), { header })) all.push(row);
  expect(all).toEqual(CLEAN);
  await expect(rows(createReadStream(path)).next()).rejects.toThrow("each line must be a string");
  await expect(rows(createReadStream(path, "utf8")).next()).rejects.toThrow("not a chunk");
});

test("several lines in the place of one are refused, unless a quote holds the breaks", () => {
  for (const chunks of [
    ['"item",price,x\ntea,2.5,y\n'],
    ['5" nails\nitem,price\n'],
    ["Bob's prices\nitem,price\n"],
    ["item,price\n", "tea,2.5\nsalt,1\n"],
    ["item,price,x\rtea,2.5,y\r"],
  ])
    for (const options of [{}, { header }])
      expect(() => read(chunks, options)).toThrow("not a chunk");
  expect(read(['"a\nb",[c\rd]', '"e', 'f\ng"', "h\ri"], { quotes: ['"', "[]"] })).toEqual([
    ["a\nb", "c\rd"],
    ["e\nf\ng"],
    ["h\ri"],
  ]);
});

test("the user's code may call the library, but not read the table that is calling it", () => {
  const busy = (cell) => {
    columns("'x';y", ";", { quotes: ["'"] });
    return read(`x;price;item\n"\n";9;${cell}`, { header })[0].item;
  };
  function* source() {
    for (const line of ["item,price", "a,x", "tea,2.5"]) yield busy("z") && line;
  }
  const options = { header: { ...header, item: busy }, onError: () => busy("z") };
  expect(read(source(), options)).toEqual([TEA]);
  const table = rows("a,b\n1,2\n3,4", { header: { a: () => table.next(), b: "text" } });
  expect(() => table.next()).toThrow("next() was called while it was reading a row");
});

test("bad arguments are refused at the call", () => {
  for (const lines of [undefined, 1, {}, new Uint8Array(1)])
    expect(() => rows(lines)).toThrow(/^rows: lines must be/);
  for (const options of [
    { header: ["a"] },
    { header: {} },
    { header: { a: "date" } },
    { header: { a: "text", b: { type: "text", aliases: ["a"] } } },
    { headers: header },
    { delimiter: "" },
    { delimiter: "\n" },
    { quotes: ["\n"] },
    { escape: "\\" },
    { trim: 1 },
    { decimalPoint: "" },
    { thousands: "0" },
    { thousands: "." },
    { maxRowLength: 0 },
    { onError: true },
  ])
    expect(() => rows("", options)).toThrow(/^rows: .* must be/);
});

test("it runs where eval is forbidden, and holds nothing of a row that it has refused", async () => {
  const program = `import { rows } from "@ft/split";
    function* lines() {
      yield* ["a", '"'];
      for (let i = 0; i < 1000; i++) yield String(i).padEnd(1e5);
      yield* ['"', "1"];
    }
    const options = { header: { a: "number" }, maxRowLength: 1e6, onError() {} };
    console.log(JSON.stringify([...rows(lines(), options)]));`;
  const flags = ["--disallow-code-generation-from-strings", "--max-old-space-size=32"];
  expect((await outcome(startNode(program, flags))).stdout).toBe('[{"a":1}]\n');
});
