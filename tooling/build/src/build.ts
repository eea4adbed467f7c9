// Builds the package in the current directory: one module and one declaration file for each entry
// of its `exports`. A program then loads one file per package, and @ft/internal is inlined.
// A src/inline.ts is built too, into a folder that is not published, for another package to inline.
import { execSync } from "node:child_process";
import { existsSync, readFileSync, realpathSync, rmSync } from "node:fs";
import { basename } from "node:path";
import { type Plugin, type RollupLog, rollup } from "rollup";
import { dts } from "rollup-plugin-dts";

interface Manifest {
  exports: Record<string, string | { default: string }>;
  dependencies?: Record<string, string>;
}

const COMPILED = ".tsc";
const manifest: Manifest = JSON.parse(readFileSync("package.json", "utf8"));
const entries: string[] = Object.values(manifest.exports)
  .filter((target) => typeof target === "object")
  .map((target) => basename(target.default, ".js"));

/** Lets declarations that name `Symbol.dispose` compile whatever the user's `lib` is. */
const disposableLib: Plugin = {
  name: "disposable-lib",
  renderChunk: (code: string): string | null =>
    /Symbol\.(asyncD|d)ispose\]/.test(code)
      ? `/// <reference lib="esnext.disposable" />\n${code}`
      : null,
};

async function bundle(
  names: string[],
  dir: string,
  extension: string,
  plugins: Plugin[],
): Promise<void> {
  // What is not external is a private package, which the built package has as a devDependency.
  const inlinePrivate: Plugin = {
    name: "inline-private",
    resolveId: (id: string): string | null =>
      id.startsWith("@ft/") ? realpathSync(`node_modules/${id}/dist/index${extension}`) : null,
  };
  const build = await rollup({
    input: Object.fromEntries(names.map((entry) => [entry, `${COMPILED}/${entry}${extension}`])),
    // The package that inlines this one must end up with one copy of the shared helpers.
    external: [
      /^node:/,
      ...(dir === "inline" ? [/^@ft\//] : Object.keys(manifest.dependencies ?? {})),
    ],
    treeshake: { moduleSideEffects: false },
    plugins: [inlinePrivate, ...plugins],
    onwarn(warning: RollupLog): never {
      throw new Error(warning.message);
    },
  });
  await build.write({
    dir,
    entryFileNames: `[name]${extension}`,
    chunkFileNames: `shared${extension}`,
    minifyInternalExports: false,
    hoistTransitiveImports: false,
  });
  await build.close();
}

for (const folder of ["dist", "inline", COMPILED]) rmSync(folder, { recursive: true, force: true });
execSync(`tsc --outDir ${COMPILED}`, { stdio: "inherit" });
const outputs: Record<string, string[]> = { dist: entries };
if (existsSync("src/inline.ts")) outputs.inline = ["inline"];
for (const [dir, names] of Object.entries(outputs)) {
  await bundle(names, dir, ".js", []);
  await bundle(names, dir, ".d.ts", [dts({ respectExternal: true }), disposableLib]);
}
rmSync(COMPILED, { recursive: true });
