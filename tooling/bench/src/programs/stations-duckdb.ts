import { query } from "./duckdb.js";
import { print } from "./stations.js";

const found = await query<{ name: string; min: number; max: number; sum: number; count: number }>(`
  SELECT name, min(t) AS min, max(t) AS max, sum(t) AS sum, count(*)::INTEGER AS count
  FROM read_csv($1, delim = ';', header = true, auto_detect = false, columns = { name: 'TEXT', t: 'DOUBLE' })
  GROUP BY name`);
print(found.map((row) => [row.name, row]));
