import { readLines } from "@ft/gnl/sync";
import { rows } from "@ft/split";

const table = rows(readLines(process.argv[2]), { header: { address: "text", balance: "number" } });
const total = { length: 0, sum: 0 };
for (const { address, balance } of table) {
  total.length += address.length;
  total.sum += balance;
}
console.log(`${total.length} ${total.sum.toFixed(2)}`);
