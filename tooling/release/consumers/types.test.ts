import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { ROOT } from "../src/packages.js";
import {
  entries,
  portableEntries,
  projectWithEverything,
  run,
  tool,
  workspaceTool,
} from "./project.js";

const reexports = (names) =>
  names.map((entry, i) => `export * as entry${i} from "@ft/${entry}";`).join("\n");

const ANYWHERE = `${reexports(portableEntries)}
  import { LineStream, readLinesAsync } from "@ft/gnl/web";
  import { sprintf } from "@ft/printf/format";
  import { split } from "@ft/split";
  export const words: string[] = split(sprintf("%s %5.1f", "a", 1), " ");
  export const line: Promise<Uint8Array | null> = readLinesAsync(new Blob(), { encoding: "bytes" }).readLine();
  export const lines: ReadableStream<string> = new Blob().stream().pipeThrough(new LineStream());
  import { sscanf } from "@ft/scanf/format";
  export const values: [number, string] | null = sscanf("", "%d %s");
  // @ts-expect-error
  sprintf("%d", "x");`;

const ON_NODE = `${reexports(entries)}
  import { createReadStream } from "node:fs";
  import { pipeline } from "node:stream/promises";
  import { FdWriter } from "@ft/fd-put";
  import { readLines, readLinesAsync } from "@ft/gnl";
  import { printfFd } from "@ft/printf";
  using out = new FdWriter(1);
  for (const line of readLines(new URL("file:///a"))) printfFd(out, "%s", line);
  await pipeline(createReadStream("a"), (chunks) => readLinesAsync(chunks), createReadStream("b").pipe(process.stdout));
  import { open } from "node:fs/promises";
  import { TextDecoder } from "node:util";
  readLines(await open("a"), { encoding: "big5", decoder: TextDecoder });
  await using body = readLinesAsync((await fetch("a")).body ?? process.stdin);`;

const WITH_HELPERS = `import { readLines } from "@ft/gnl";
  export const lengths: number[] = readLines(0).filter((line) => line !== "").map((line) => line.length).take(2).toArray();`;

let dir = "";
beforeAll(async () => {
  dir = await projectWithEverything({
    "anywhere.ts": ANYWHERE,
    "on-node.ts": ON_NODE,
    "helpers.ts": WITH_HELPERS,
  });
});

describe.each([
  ["5", () => tool("typescript@5.9.3", "tsc")],
  ["7", () => workspaceTool("tsc")],
])("TypeScript %s", (_, compiler) => {
  describe.each([
    ["nodenext", "nodenext"],
    ["bundler", "esnext"],
  ])("under %s", (moduleResolution, module) => {
    test.each([
      ["helpers.ts", { lib: ["esnext", "dom"], types: [] }],
      ["anywhere.ts", { lib: ["es2022", "dom"], types: [] }],
      [
        "on-node.ts",
        { lib: ["es2022"], types: ["node"], typeRoots: [join(ROOT, "node_modules/@types")] },
      ],
    ])("compiles %s strictly", async (file, platform) => {
      const compilerOptions = {
        strict: true,
        exactOptionalPropertyTypes: true,
        noEmit: true,
        target: "es2022",
        module,
        moduleResolution,
        ...platform,
      };
      writeFileSync(join(dir, "tsconfig.json"), JSON.stringify({ compilerOptions, files: [file] }));
      expect(await run(dir, await compiler(), [])).toBe("");
    });
  });
});
