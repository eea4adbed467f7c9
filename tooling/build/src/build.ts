// Builds the package in the current directory: one module and one declaration file for each entry
// of its `exports`. A program then loads one file per package, and @ft/internal is inlined.
import { execSync } from "node:child_process";
import { readFileSync, rmSync } from "node:fs";
import { basename } from "node:path";
import { fileURLToPath } from "node:url";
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

async function bundle(extension: string, plugins: Plugin[]): Promise<void> {
  const internal = fileURLToPath(new URL(`../../internal/dist/index${extension}`, import.meta.url));
  const inlineInternal: Plugin = {
    name: "inline-internal",
    resolveId: (id: string): string | null => (id === "@ft/internal" ? internal : null),
  };
  const build = await rollup({
    input: Object.fromEntries(entries.map((entry) => [entry, `${COMPILED}/${entry}${extension}`])),
    external: [/^node:/, ...Object.keys(manifest.dependencies ?? {})],
    treeshake: { moduleSideEffects: false },
    plugins: [inlineInternal, ...plugins],
    onwarn(warning: RollupLog): never {
      throw new Error(warning.message);
    },
  });
  await build.write({
    dir: "dist",
    entryFileNames: `[name]${extension}`,
    chunkFileNames: `shared${extension}`,
    minifyInternalExports: false,
    hoistTransitiveImports: false,
  });
  await build.close();
}

for (const folder of ["dist", COMPILED]) rmSync(folder, { recursive: true, force: true });
execSync(`tsc --outDir ${COMPILED}`, { stdio: "inherit" });
await bundle(".js", []);
await bundle(".d.ts", [dts({ respectExternal: true }), disposableLib]);
rmSync(COMPILED, { recursive: true });
