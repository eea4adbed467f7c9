import { readLines } from "@ft/gnl/sync";
import { rows } from "@ft/split";
import { print, record } from "./stations.js";

const table = rows(readLines(process.argv[2]), {
  names: ["name", "temperature"],
  header: { name: "text", temperature: "number" },
});
for (const { name, temperature } of table) record(name, temperature);
print();
