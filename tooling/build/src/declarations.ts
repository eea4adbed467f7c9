// The types of a package: one declaration file for each entry, and one for what entries share.
import { realpathSync, writeFileSync } from "node:fs";
import { type Plugin, type RenderedChunk, type RollupLog, rollup } from "rollup";
import { dts } from "rollup-plugin-dts";

const inlinePackages: Plugin = {
  name: "inline-packages",
  resolveId: (id: string): string | null =>
    id.startsWith("@ft/") ? realpathSync(`node_modules/${id}/dist/index.d.ts`) : null,
};

/** Lets declarations that name `Symbol.dispose` compile whatever the user's `lib` is. */
function libOf(code: string): string {
  return /Symbol\.(asyncD|d)ispose\]/.test(code) ? '/// <reference lib="esnext.disposable" />' : "";
}

/** A copy would declare each class again, and TypeScript would not take one for the other. */
function forCommonJs(entry: string): string {
  return `// @ts-ignore: these are only the types, which import and require share.
export * from "./${entry}.js";
`;
}

/** Bundles the declarations that tsc wrote to `folder`. */
export async function bundleDeclarations(
  entries: string[],
  dependencies: string[],
  folder: string,
): Promise<void> {
  const build = await rollup({
    input: Object.fromEntries(entries.map((entry) => [entry, `${folder}/${entry}.d.ts`])),
    external: [/^node:/, ...dependencies],
    treeshake: { moduleSideEffects: false },
    plugins: [inlinePackages, dts({ respectExternal: true, sourcemap: true })],
    onwarn(warning: RollupLog): never {
      throw new Error(warning.message);
    },
  });
  await build.write({
    dir: "dist",
    entryFileNames: "[name].d.ts",
    chunkFileNames: "shared.d.ts",
    minifyInternalExports: false,
    hoistTransitiveImports: false,
    sourcemap: true,
    // TypeScript does not follow a map that holds its sources.
    sourcemapExcludeSources: true,
    banner: (chunk: RenderedChunk): string =>
      libOf(
        Object.values(chunk.modules)
          .map((each) => each.code)
          .join(),
      ),
  });
  await build.close();
  for (const entry of entries) writeFileSync(`dist/${entry}.d.cts`, forCommonJs(entry));
}
