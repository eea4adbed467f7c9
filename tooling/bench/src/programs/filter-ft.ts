import { FdWriter } from "@ft/fd-put";
import { readLines } from "@ft/gnl/sync";
import { joinColumns, rows } from "@ft/split";

const table = rows(readLines(process.argv[2], { fallback: "windows-1252" }), { header: true });
const { names, delimiter } = table;
const out: FdWriter = new FdWriter(1);
out.putendl(joinColumns(names, delimiter));
for (const row of table) {
  if (Number(row.price) > 500)
    out.putendl(
      joinColumns(
        names.map((name) => row[name]),
        delimiter,
      ),
    );
}
out.close();
