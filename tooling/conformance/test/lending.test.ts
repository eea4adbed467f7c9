// split on gnl's readers, as built. A wrapper that lends nothing is the oracle for a reader that does.
import { createReadStream } from "node:fs";
import { buffer } from "node:stream/consumers";
import { gzipSync } from "node:zlib";
import { readFiles, readLines, readLinesAsync } from "@ft/gnl";
import { rows, wordCounts } from "@ft/split";
import { bytes, scratch } from "@ft/testing";
import fc from "fast-check";
import { describe, expect, test, vi } from "vitest";

const temp = scratch();
/** `rows` takes its first hundred lines as strings. */
const HEAD = `name,size\n${"early,0\n".repeat(100)}`;
const other = temp.file("x,y\n".repeat(80_000));

function lendingNothing(reader) {
  const key = Symbol.asyncIterator in reader ? Symbol.asyncIterator : Symbol.iterator;
  const lines = { next: () => reader.next(), return: () => reader.return() };
  for (const name of ["path", "lineNumber"])
    if (name in reader) Object.defineProperty(lines, name, { get: () => reader[name] });
  return { [key]: () => lines };
}

const ACTS = {
  nothing() {},
  take: (reader) => reader.readLine(),
  other: () => readLines(other).readLine(),
  table: () => Array.from(rows(readLines(other, { end: 900 }))).length,
  close: (reader) => reader.close(),
  break: () => "break",
};

async function observe(reader, wrap, header, acts) {
  const seen = [];
  const note = (what) => seen.push([what, reader.lineNumber, reader.offset, reader.path]);
  const table = rows(wrap(reader), {
    header,
    onError: (error) => note(error.message + error.text),
  });
  try {
    for await (const row of table) {
      note([row, table.lineNumber]);
      const act = acts[seen.length - 102] ?? "nothing";
      note(await ACTS[act](reader));
      if (act === "break") break;
      if (act === "nothing") seen.pop();
    }
  } catch ({ message }) {
    note(message);
  }
  note("end");
  return seen;
}

const piece = fc.oneof(
  {
    weight: 12,
    arbitrary: fc.constantFrom("tea,1\n", "thé,-2.5\r\n", '"a, ""b""",3\n', "日本,4\n"),
  },
  fc.constantFrom("\n", "short\n", "a,x\n", '"two\nlines",5\r\n', "size,name\n", '"open,6\n'),
  fc.constantFrom("cr,7\r", "nul\0,8\n", 0xe9, "\ufeff", `${"long".repeat(400)},9\n`, "last,10"),
);
const content = fc
  .tuple(fc.constantFrom("", "\ufeff"), fc.array(piece, { maxLength: 40, size: "max" }))
  .map(([mark, pieces]) => bytes(mark, HEAD, ...pieces));
const options = fc.oneof(
  fc
    .record({ bufferSize: fc.constantFrom(7, 30, 100, 900, 0x10000) })
    .chain((reading) =>
      fc.constantFrom(
        ...[
          {},
          {},
          { invalid: "replace" },
          { fallback: "windows-1252" },
          { encoding: "windows-1252" },
          { encoding: "utf-8", bareCr: "data" },
          { bareCr: "end-now" },
          { delimiter: "\n" },
          { keepEnds: true },
          { unfinishedLine: "hold" },
          { maxLineBytes: 40, longLine: "skip" },
        ].map((each) => ({ ...reading, ...each })),
      ),
    ),
);
const READERS = {
  readLines,
  readLinesAsync,
  range: (path, given) => readLines(path, { ...given, start: 3, end: HEAD.length + 150 }),
  readFiles: (path, given) => readFiles([path, path], given),
};
const kinds = fc.constantFrom(...Object.keys(READERS));

test("nothing that rows or its reader shows depends on the lending", async () => {
  const header = fc.constantFrom(undefined, true, { size: "number", name: "text" });
  const act = fc.oneof(
    { weight: 30, arbitrary: fc.constant("nothing") },
    { weight: 8, arbitrary: fc.constantFrom("take", "other", "table") },
    fc.constantFrom("close", "break"),
  );
  const acts = fc.array(act, { maxLength: 40, size: "max" });
  await fc.assert(
    fc.asyncProperty(content, options, kinds, header, acts, async (data, given, kind, ...rest) => {
      const path = temp.file(data);
      const open = () => READERS[kind](path, given);
      expect(await observe(open(), (reader) => reader, ...rest)).toEqual(
        await observe(open(), lendingNothing, ...rest),
      );
    }),
    { numRuns: 3 * fc.readConfigureGlobal().numRuns },
  );
});

test("nor does anything that wordCounts shows", async () => {
  async function count(reader, wrap) {
    try {
      return [[...(await wordCounts(wrap(reader)))], reader.lineNumber, reader.offset];
    } catch ({ message }) {
      return message;
    }
  }
  await fc.assert(
    fc.asyncProperty(content, options, kinds, async (data, given, kind) => {
      const path = temp.file(data);
      const open = () => READERS[kind](path, given);
      expect(await count(open(), (reader) => reader)).toEqual(await count(open(), lendingNothing));
    }),
  );
});

test.each([
  ["readLines", (path) => readLines(path), ""],
  ["readLinesAsync", (path) => readLinesAsync(path), "\ufeff"],
  ["readFiles", (path) => readFiles([path]), ""],
  ["fallback", (path) => readLines(path, { fallback: "windows-1252" }), ""],
])("%s is asked for few of a large table's lines", async (name, open, mark) => {
  const text = mark + HEAD + "São Paulo,12.5\r\nOslo,-3\n".repeat(100_000);
  const reader = open(temp.file(name === "readFiles" ? gzipSync(text) : text));
  const next = vi.spyOn(reader, "next");
  let sum = 0;
  for await (const { size } of rows(reader, { header: { size: "number" } })) sum += size;
  expect([sum, reader.lineNumber]).toEqual([950_000, 200_101]);
  expect(next.mock.calls.length).toBeLessThan(10_000);
});

test("a stream that is kept open goes on after the last row, and an abort stops the rows", async () => {
  const path = temp.file(`${HEAD}a,1\nb,2\nc,3\nrest\n`);
  const stream = createReadStream(path);
  for await (const [name] of rows(readLinesAsync(stream, { keepOpen: true })))
    if (name === "c") break;
  expect(`${await buffer(stream)}`).toBe("rest\n");

  const stop = new AbortController();
  const table = rows(readLinesAsync(path, { signal: stop.signal }));
  while ((await table.next()).value[0] !== "b");
  stop.abort(new Error("enough"));
  await expect(table.next()).rejects.toThrow("enough");
});

describe.each([0, 200])("a second file, after %i more rows,", (count) => {
  const header = { debit: "number", credit: "number" };
  async function debitsOf(second, options = { header }, first = "debit,credit\n", last = "1,2") {
    const seen = [];
    const paths = [first + "0,0\n".repeat(count) + last, second].map(temp.file);
    const table = rows(readFiles(paths), { ...options, onError: ({ code }) => seen.push(code) });
    for await (const { debit } of table) if (Number(debit) !== 0) seen.push(debit);
    expect(table.delimiter).toBe(",");
    return seen;
  }

  test.each([
    "\ufeffcredit,debit\r\n20,10\r\n20,10",
    "sep=:\ncredit:debit\n20:10\n20:10\n",
    "\nCredit;Debit\n20;10\n20;10\n",
    "Debit,all of May,,\ncredit,debit\n20,10\n20,10\n",
    "10,20\n10,20\n",
  ])("is read by its own header, if it has one: %j", async (second) => {
    expect(await debitsOf(second)).toEqual([1, 10, 10]);
  });

  test.each(["credit,owed\n20,10\n", "credit\n20\n"])(
    "must have every column: %j",
    async (second) => {
      for (const options of [{ header }, { header: true, ragged: true }])
        await expect(debitsOf(second, options)).rejects.toThrow('Missing: "debit"');
    },
  );

  test("ends a quote that the first left open, and may have one column", async () => {
    expect(await debitsOf("credit,debit\n20,10\n", { header }, undefined, '1,"2')).toEqual([
      "ERR_QUOTE_NOT_CLOSED",
      10,
    ]);
    expect(
      await debitsOf("debit\n10\n", { header: { debit: "text" }, ragged: true }, "debit,\n", "1"),
    ).toEqual(["1", "10"]);
  });
});

describe("among three files", () => {
  async function itemsOf(texts, options) {
    const items = [];
    for await (const { item } of rows(readFiles(texts.map(temp.file)), options)) items.push(item);
    return items;
  }

  test("one whose column was renamed is not skipped as a title of the next", async () => {
    const texts = ["item,price\ntea,1", "item,cost\negg,2", "item,price\nham,3"];
    await expect(itemsOf(texts, { header: true })).rejects.toThrow('Missing: "price"');
  });

  test("one with no header may start with a cell that is a name", async () => {
    const texts = ["item,price,unit\ntea,1,kg", "egg,2,unit", "price,unit,item\n3,kg,ham"];
    for (const options of [{ header: true }, { names: ["item", "price", "unit"] }])
      expect(await itemsOf(texts, options)).toEqual(["tea", "egg", "ham"]);
  });
});
