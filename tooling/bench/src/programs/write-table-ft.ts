import { FdWriter } from "@ft/fd-put";
import { joinColumns } from "@ft/split";
import { saleAt } from "./sales.js";

const out: FdWriter = new FdWriter(1);
for (let i = 0, count = Number(process.argv[2]); i < count; i++)
  out.putendl(joinColumns(saleAt(i), ","));
out.close();
