// The other end of each of children.js's pipes.
import { FdWriter, writeAll } from "@ft/fd-put";
import { readFiles } from "@ft/gnl";
import { printf } from "@ft/printf";
import { stdin } from "@ft/scanf";

const out = new FdWriter(1);

const parts = {
  largeWrite() {
    // On Node, touching this makes the pipe non-blocking.
    process.stdout;
    writeAll(1, Array.from({ length: 200_000 }, (_, i) => i).join());
  },
  exitListener() {
    process.on("exit", (code) => process.exit(code));
    out.putstr("ab");
  },
  uncaught() {
    out.putstr("ab");
    throw new Error("uncaught");
  },
  ownExit() {
    out.putstr("ab");
    (globalThis.Deno ?? process).exit(3);
  },
  brokenPipe() {
    for (let i = 0; i < 1e7; i++) printf("%d\n", i);
  },
  dialogue() {
    stdin.tie(out);
    out.putstr("? ");
    out.putnbr(stdin.int() + stdin.int());
  },
  async stdinLeftEarly() {
    for await (const line of readFiles([])) if (out.putstr(line)) break;
  },
  readyLine() {
    printf("ready\n");
    setTimeout(() => printf("%1000000d", 1), 50);
  },
};

await parts[process.argv[2]]();
