// Turns documentation into programs. In an example, `expression; // => value` and
// `expression; // throws Type` are assertions.
import { execFileSync, spawnSync } from "node:child_process";
import { mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { ROOT } from "../src/packages.js";

const LOG = "INFO started\nWARN disk 91% full\nERROR disk full\nINFO stopped\n";

/** The files that examples may read. */
const FILES = {
  "app.log": LOG,
  "app.log.gz": gzipSync(LOG),
  "events.jsonl": '{"id":1}\n{"id":2}\n',
  events: "data: one\r\rdata: two\r\ndata: lines\r\n\r\n",
  "numbers.txt": "3\n10 20 30\n",
  "prices.csv": 'item,price\ntea,2.5\n"salt, fine",0.75\n',
  "package.json": '{ "type": "module" }',
  // No example reaches the network: `fetch` serves the files above by name.
  "offline.js": `import { readFileSync } from "node:fs";
    globalThis.fetch = async (url) => new Response(readFileSync(String(url).split("/").pop()));`,
};

export function codeBlocks(markdown) {
  return Array.from(markdown.matchAll(/^```(?:ts|js)\n(.*?)^```$/gms), (match) => match[1]);
}

function withAssertions(code) {
  const checked = code
    .replace(/^( *)(.+); \/\/ => (.+)$/gm, "$1assert.deepStrictEqual<unknown>($2, $3);")
    .replace(/^( *)(.+); \/\/ throws (\w+)$/gm, '$1assert.throws(() => $2, { name: "$3" });');
  if (/\/\/ (=>|throws)/.test(checked))
    throw new Error(`a claim is not on one line with its expression:\n${code}`);
  return checked === code ? `${code}export {};` : `import assert from "node:assert";\n${checked}`;
}

/**
 * Compiles the programs together in `folder`, as strictly as `tsc --init` does and with only what
 * Node 20 has. No syntax is lowered. Gives a function that runs one.
 */
export function compile(folder, programs, overrides = {}) {
  mkdirSync(join(folder, "node_modules"), { recursive: true });
  for (const name of ["node_modules/@ft", "node_modules/piscina"])
    symlinkSync(join(ROOT, "tooling/release", name), join(folder, name), "junction");
  symlinkSync(join(ROOT, "node_modules/@types"), join(folder, "node_modules/@types"), "junction");
  for (const [name, content] of Object.entries(FILES)) writeFileSync(join(folder, name), content);
  for (const [name, code] of Object.entries(programs))
    writeFileSync(join(folder, `${name}.ts`), withAssertions(code));
  const compilerOptions = {
    strict: true,
    noUncheckedIndexedAccess: true,
    exactOptionalPropertyTypes: true,
    verbatimModuleSyntax: true,
    target: "esnext",
    module: "nodenext",
    lib: ["es2023", "dom", "dom.asynciterable"],
    types: ["node"],
    skipLibCheck: true,
    ...overrides,
  };
  writeFileSync(join(folder, "tsconfig.json"), JSON.stringify({ compilerOptions }));
  const tsc = spawnSync(process.execPath, [join(ROOT, "node_modules/typescript/bin/tsc")], {
    cwd: folder,
    encoding: "utf8",
  });
  if (tsc.status !== 0) throw new Error(tsc.stdout + tsc.stderr);
  return (name) =>
    execFileSync(process.execPath, ["--import=./offline.js", `${name}.js`], {
      cwd: folder,
      input: "Ada\n",
      stdio: "pipe",
    });
}
