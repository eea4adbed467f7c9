import { readLines } from "@ft/gnl/sync";
import { rows } from "@ft/split";
import { print, record } from "./group.js";

const table = rows(readLines(process.argv[2]), { header: { city: "text", price: "number" } });
for (const { city, price } of table) record(city, price);
print();
