import { readFiles, readLinesAsync } from "@ft/gnl";
import { rows } from "@ft/split";
import { print, record } from "./stations.js";

const [reader, path]: string[] = process.argv.slice(2);
const lines = reader === "readFiles" ? readFiles([path]) : readLinesAsync(path);
const table = rows(lines, { header: { name: "text", temperature: "number" } });
for await (const { name, temperature } of table) record(name, temperature);
print();
