import { FdWriter } from "@ft/fd-put";

const out: FdWriter = new FdWriter(1);
for (let i = Number(process.argv[2]); i > 0; i--) {
  out.putnbr(Math.imul(i, 0x9e3779b1) >> 2);
  out.putchar("\n");
}
out.flush();
