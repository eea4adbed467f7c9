import { readLines } from "@ft/gnl/sync";
import { rows } from "@ft/split";

const table = rows(readLines(process.argv[2]), { header: true });
let cells: number = table.names.length;
let length: number = table.names.join("").length;
for (const { id, city, price, note, item, day } of table) {
  cells += 6;
  length += id.length + city.length + price.length + note.length + item.length + day.length;
}
console.log(`${cells} ${length}`);
