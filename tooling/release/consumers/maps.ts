// What a user sees of the sources, in a project that has the packages under `prefix`.
import { spawn } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { expect } from "vitest";
import { run, tool } from "./project.js";

const textAt = (file, line, column) =>
  readFileSync(file, "utf8")
    .split("\n")
    [line - 1].slice(column - 1);

/** The frames of an error that starts in code from the private packages. */
export async function expectTracesToReachSources(dir, prefix) {
  const calls = `
    for (const options of [{ bufferSize: -1 }, {}]) {
      try { [...gnl.readLines("absent", options)]; } catch (error) { console.log(error.stack); }
    }`;
  writeFileSync(join(dir, "trace.mjs"), `import * as gnl from "${prefix}gnl";${calls}`);
  writeFileSync(join(dir, "trace.cjs"), `const gnl = require("${prefix}gnl");${calls}`);
  for (const args of [["trace.mjs"], ["--no-experimental-require-module", "trace.cjs"]]) {
    const stacks = await run(dir, "node", [
      "--enable-source-maps",
      "--stack-trace-limit=50",
      ...args,
    ]);
    const frames = Array.from(
      stacks.matchAll(/([^ (]*node_modules\S*):(\d+):(\d+)/g),
      ([, file, line, column]) => `${file.split("/src/").at(-1)} ${textAt(file, line, column)}`,
    );
    expect(frames.filter((frame) => !/^\S+\.ts /.test(frame))).toEqual([]);
    expect(frames).toEqual(
      expect.arrayContaining([
        expect.stringMatching(/^internal\/check\.ts badInteger\(/),
        expect.stringMatching(/^input\/\S+ openSync\(/),
        expect.stringMatching(/^gnl\/read-lines\.ts /),
      ]),
    );
  }
  expect(await run(dir, "node", ["trace.mjs"])).toMatch(/at checkInteger .*at (\w+\.)?readLines /s);
}

/** Asks an editor's TypeScript server where the last use of each name in `file` is defined. */
async function definitions(file, names) {
  const server = spawn(await tool("typescript@5.9.3", "tsserver"), [
    "--disableAutomaticTypingAcquisition",
  ]);
  const send = (command, args) =>
    server.stdin.write(
      `${JSON.stringify({ type: "request", seq: 0, command, arguments: args })}\n`,
    );
  const lines = readFileSync(file, "utf8").split("\n");
  send("open", { file });
  for (const name of names) {
    const line = lines.findLastIndex((text) => text.includes(name));
    send("definition", { file, line: line + 1, offset: lines[line].lastIndexOf(name) + 1 });
  }
  const found = [];
  for await (const text of createInterface({ input: server.stdout })) {
    const { command, body } = text.startsWith("{") ? JSON.parse(text) : {};
    if (command === "definition" && found.push(body?.[0]) === names.length) break;
  }
  server.stdin.end();
  return found;
}

export async function expectDefinitionsToReachSources(dir, prefix) {
  const program = `import { type FileHandleLike, LineError, readLines } from "${prefix}gnl";
    import { sprintf } from "${prefix}printf/format";
    import { strlen } from "${prefix}str";
    import { Vector } from "${prefix}vct";
    readLines(0).readLine();
    readLines(sprintf("a"));
    [LineError, Vector, strlen("a"), {} as FileHandleLike];`;
  const names = [
    "readLines",
    "readLine(",
    "sprintf",
    "LineError",
    "Vector",
    "strlen",
    "FileHandleLike",
  ];
  writeFileSync(join(dir, "tsconfig.json"), '{ "compilerOptions": { "module": "node16" } }');
  for (const file of [join(dir, "define.mts"), join(dir, "define.cts")]) {
    writeFileSync(file, program);
    const found = await definitions(file, names);
    expect(found.filter((each) => !/node_modules\/.*\/src\/.*\.ts$/.test(each?.file))).toEqual([]);
    expect(
      found.map(({ file, start }, i) =>
        textAt(file, start.line, start.offset).slice(0, names[i].length),
      ),
    ).toEqual(names);
  }
  // No entry exports a type of a private package: a user gets to one from a declaration.
  const str = prefix === "@ft/" ? "@ft/str/dist" : "libft/dist/str";
  const [{ file, start }] = await definitions(join(dir, "node_modules", str, "index.d.ts"), [
    "SameKind",
  ]);
  expect(file).toContain("/src/internal/");
  expect(textAt(file, start.line, start.offset)).toMatch(/^SameKind</);
}
