import { DuckDBInstance } from "@duckdb/node-api";

/** Runs `sql` for a program whose arguments are THREADS FILE. In it, `$1` is the file. */
export async function query<Row>(sql: string): Promise<Row[]> {
  const [threads, path] = process.argv.slice(2);
  const instance = await DuckDBInstance.create(":memory:", { threads });
  const result = await (await instance.connect()).runAndReadAll(sql, [path]);
  return result.getRowObjectsJS() as Row[];
}
