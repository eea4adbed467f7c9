// Each peer is given a thousand rows at a time, which is its fastest way in bounded memory.
import { writeSync } from "node:fs";
import { saleAt } from "./sales.js";

async function writerOf(peer: string): Promise<(rows: unknown[][]) => string> {
  if (peer === "csv-stringify") return (await import("csv-stringify/sync")).stringify;
  const { default: papa } = await import("papaparse");
  return (rows) => `${papa.unparse(rows, { newline: "\n" })}\n`;
}

const write: (rows: unknown[][]) => string = await writerOf(process.argv[2]);
for (let first = 0; first < Number(process.argv[3]); first += 1000)
  writeSync(1, write(Array.from({ length: 1000 }, (_, i) => saleAt(first + i))));
