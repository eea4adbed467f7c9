// What our packages cost before they do any work.
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { BUILT } from "../projects.js";
import type { Contestant, Program, Race, Timing } from "../race.js";
import { amount, time } from "../rows.js";
import { inFolder } from "../written.js";

function importing(specifier: string, name: string): Program {
  return {
    command: (node, built) => [node, join(built, "programs/import.js"), specifier, name],
    read(output): Timing {
      const [seconds, answer] = `${output}`.trim().split(" ");
      return { seconds: Number(seconds), answer };
    },
    expected: () => "function",
  };
}

/** The size of a program's bundle, which must print `expected` when it is given "2 3". */
function bundling(contents: string, expected: string): Contestant {
  return {
    expected: () => expected,
    run: () =>
      inFolder(async (folder) => {
        const { buildSync } = await import("esbuild");
        const outfile = join(folder, "bundle.mjs");
        const { metafile } = buildSync({
          stdin: { contents, resolveDir: BUILT },
          bundle: true,
          minify: true,
          format: "esm",
          platform: "node",
          metafile: true,
          outfile,
        });
        const answer = `${execFileSync(process.execPath, [outfile], { input: "2 3" })}`.trim();
        return { seconds: 0, amount: Object.values(metafile.outputs)[0].bytes / 1000, answer };
      }),
  };
}

export const races: Race[] = [
  {
    id: "import",
    group: "weight",
    runs: 30,
    contestants: {
      gnl: importing("@ft/gnl", "readLines"),
      "gnl/sync": importing("@ft/gnl/sync", "readLines"),
      scanf: importing("@ft/scanf", "Scanner"),
      printf: importing("@ft/printf", "printf"),
      smallest: importing("@ft/ctype", "isalpha"),
      readline: importing("node:readline", "createInterface"),
    },
    rows: [
      ...["gnl", "gnl/sync", "scanf", "printf"].map((name) =>
        time(`Importing \`@ft/${name}\``, name),
      ),
      {
        ...time("The floor: importing `@ft/ctype`, one file of 2 kB", "smallest"),
        ours: [],
      },
      { ...time("Importing `node:readline`", "readline"), ours: [] },
    ],
  },
  {
    id: "bundle",
    group: "weight",
    runs: 1,
    contestants: {
      stdin: bundling(
        'import { stdin } from "@ft/scanf"; console.log(stdin.int() + stdin.int())',
        "5",
      ),
      readLines: bundling(
        'import { readLines } from "@ft/gnl"; console.log(...readLines(0))',
        "2 3",
      ),
    },
    rows: [
      amount("`stdin.int() + stdin.int()`, bundled and minified", "stdin", " kB", 40),
      amount("`readLines` alone, bundled and minified", "readLines", " kB", 60),
    ],
  },
];
