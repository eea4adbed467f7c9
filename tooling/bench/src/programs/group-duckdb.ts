import { query } from "./duckdb.js";
import { print, record } from "./group.js";

const found = await query<{ city: string; sum: number }>(
  "SELECT city, sum(price) AS sum FROM read_csv($1, header = true) GROUP BY city",
);
for (const { city, sum } of found) record(city, sum);
print();
