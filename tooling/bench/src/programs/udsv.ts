import { createReadStream } from "node:fs";
import { inferSchema, initParser, type Parser } from "udsv";

/** udsv on a stream. String arrays are its fastest way, and the header is the first of them. */
export async function eachRow(path: string, onRow: (row: string[]) => void): Promise<void> {
  let parser: Parser | undefined;
  for await (const chunk of createReadStream(path, "utf8")) {
    parser ??= initParser(inferSchema(chunk, { header: () => [], col: ",", row: "\n" }));
    parser.chunk<string[]>(chunk, parser.stringArrs, onRow);
  }
  parser?.end();
}
