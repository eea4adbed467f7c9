import { FdWriter } from "@ft/fd-put";
import { printfFd } from "@ft/printf";

const out: FdWriter = new FdWriter(1);
for (let i = Number(process.argv[2]); i > 0; i--)
  printfFd(out, "%d\n", Math.imul(i, 0x9e3779b1) >> 2);
out.flush();
