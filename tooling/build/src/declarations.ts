// The types of a package: one declaration file for each entry, and one for what entries share.
import { realpathSync, writeFileSync } from "node:fs";
import {
  type Plugin,
  type RenderedChunk,
  type RollupLog,
  rollup,
  type TransformResult,
} from "rollup";
import { dts } from "rollup-plugin-dts";

const inlinePackages: Plugin = {
  name: "inline-packages",
  resolveId: (id: string): string | null =>
    id.startsWith("@ft/") ? realpathSync(`node_modules/${id}/dist/index.d.ts`) : null,
};

/** The words that open an indented line: a member's modifiers and its name. */
const MEMBER = /(?<=^ +(?:\w+ )*)[\w[][\w.\]]*/gm;

/** How the plugin shows a declaration to Rollup: as a function that returns an array. */
interface StandIn {
  type: string;
  start: number;
  end: number;
  body: { body: [{ argument: { elements: object[] } }] };
}
type Transform = (code: string, id: string) => { code: string; ast: { body: StandIn[] } } | null;

/**
 * Rollup maps only where a node starts or ends, and the plugin makes no node for a member. This
 * adds one for each member's name, so that go-to-definition finds methods and options too.
 */
function withMappedMembers(plugin: Plugin): Plugin {
  return {
    ...plugin,
    transform(code: string, id: string): TransformResult {
      const result = (plugin.transform as unknown as Transform).call(this, code, id);
      for (const { type, start, end, body } of result?.ast.body ?? []) {
        if (type !== "FunctionDeclaration") continue;
        for (const match of result?.code.slice(start, end).matchAll(MEMBER) ?? []) {
          const at = start + match.index;
          body.body[0].argument.elements.push({
            type: "Literal",
            value: 0,
            start: at,
            end: at + match[0].length,
          });
        }
      }
      return result as TransformResult;
    },
  };
}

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
    plugins: [inlinePackages, withMappedMembers(dts({ respectExternal: true, sourcemap: true }))],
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
