import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, readFileSync, writeSync } from "node:fs";
import { dirname } from "node:path";
import { fileURLToPath } from "node:url";
import { FdWriter } from "@ft/fd-put";
import { printfFd } from "@ft/printf";
import { Scanner } from "@ft/scanf";
import { command } from "../command.js";
import { integers } from "../corpora.js";
import { agreeing, type Contestant, onCorpus, type Race, remembered } from "../race.js";
import { speedup } from "../rows.js";
import { digest, writing } from "../written.js";
import { onEachLine } from "./readline.js";

const READLINE = "readline and `split`";
const WHOLE = "`readFileSync` and `split`";
const JOIN = "`join` and one `writeSync`";
const C = "C, with glibc's `scanf`";

const sum = remembered(() => integers().reduce((total, n) => total + n));

function inC(): Contestant {
  const program = fileURLToPath(new URL("../../.tools/sum", import.meta.url));
  return {
    ...command([program], "integers", Number, sum),
    isInstalled(): boolean {
      mkdirSync(dirname(program), { recursive: true });
      spawnSync("cc", [
        "-O2",
        "-o",
        program,
        fileURLToPath(new URL("../../c/sum.c", import.meta.url)),
      ]);
      return existsSync(program);
    },
  };
}

const SUMS: Record<string, (path: string) => number | Promise<number>> = {
  Scanner(path): number {
    const input = new Scanner(path);
    let total = 0;
    while (!input.atEnd()) total += input.int();
    return total;
  },
  async [READLINE](path): Promise<number> {
    let total = 0;
    await onEachLine(path, (line) => {
      for (const word of line.split(" ")) total += Number(word);
    });
    return total;
  },
  [WHOLE](path): number {
    let total = 0;
    for (const word of readFileSync(path, "utf8").split(/\s+/)) total += Number(word);
    return total;
  },
};

const READING = "Sum 3 million integers from a file";

export const races: Race[] = [
  {
    id: "read integers",
    group: "jobs",
    contestants: { ...onCorpus("integers", sum, SUMS), [C]: inC() },
    rows: [speedup(READING, "Scanner", [READLINE, WHOLE], 2.5), speedup(READING, "Scanner", [C])],
  },
  {
    id: "write integers",
    title: "Write 3 million integers",
    group: "jobs",
    contestants: agreeing(
      remembered(() => digest(`${integers().join("\n")}\n`)),
      {
        putnbr: writing(integers, (fd, all) => {
          const out = new FdWriter(fd);
          for (const n of all) {
            out.putnbr(n);
            out.putchar("\n");
          }
          out.flush();
        }),
        printfFd: writing(integers, (fd, all) => {
          const out = new FdWriter(fd);
          for (const n of all) printfFd(out, "%d\n", n);
          out.flush();
        }),
        [JOIN]: writing(integers, (fd, all) => void writeSync(fd, `${all.join("\n")}\n`)),
      },
    ),
    rows: [
      speedup("Write 3 million integers with `putnbr`", "putnbr", [JOIN], 4),
      speedup("Write 3 million integers with `printfFd`", "printfFd", [JOIN], 2),
    ],
  },
];
