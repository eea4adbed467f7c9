// The JavaScript of a package: ES modules, and a CommonJS copy for loaders that cannot take those.
import { writeFileSync } from "node:fs";
import { resolve } from "node:path";
import {
  type OutputChunk,
  type OutputOptions,
  type Plugin,
  type RenderedChunk,
  rolldown,
} from "rolldown";
import { minify } from "terser";

/** Entries that are bundled together. What two of them share goes to a third file. */
export interface Bundle {
  entries: string[];
  /** The @ft packages that stay imports. Any other is inlined. */
  imported: string[];
}

/** From its sources, so that its enums are inlined too. */
const inlinePackages: Plugin = {
  name: "inline-packages",
  resolveId: (id: string): string | null =>
    id.startsWith("@ft/") ? resolve("..", id.slice("@ft/".length), "src/index.ts") : null,
};

/** Rolldown writes `class X` as `var X = class`. This undoes it, and moves nothing that follows. */
function withClassDeclarations(code: string): string {
  return code.replace(/^var ([\w$]+) = class(?: \1)?(?= extends | \{)/gm, (text, name) =>
    `class ${name}`.padEnd(text.length),
  );
}

/** Terser would put the annotation before `return`, where Rollup and Vite warn of it. */
function withoutPureReturns(code: string): string {
  return code.replace(/\breturn \/\* @__PURE__ \*\//g, (text) => "return".padEnd(text.length));
}

/** Less text is parsed sooner. Neither functions nor branches are merged: a stack trace shows
 * every function, and V8 learns about each branch by itself.  */
const shorten: Plugin = {
  name: "shorten",
  async renderChunk(code: string): Promise<{ code: string; map: string }> {
    const short = await minify(withoutPureReturns(withClassDeclarations(code)), {
      compress: { conditionals: false, inline: false, reduce_funcs: false, sequences: false },
      toplevel: true,
      keep_classnames: true,
      keep_fnames: true,
      // A newline for each semicolon is no longer, and Node prints the whole line that threw.
      format: { ascii_only: true, comments: false, preserve_annotations: true, semicolons: false },
      sourceMap: true,
    });
    return { code: short.code as string, map: short.map as string };
  },
};

const MAIN_REQUIRE = "(globalThis as Host).process?.mainModule?.require";

/** `findBuiltin` falls back on the main module's `require`. The CommonJS copy always has its own. */
const ownRequire: Plugin = {
  name: "own-require",
  transform: {
    filter: { id: /node-builtins\.ts$/ },
    handler: (code: string): { code: string; map: null } => ({
      code: code.replace(MAIN_REQUIRE, "module.require".padEnd(MAIN_REQUIRE.length)),
      map: null,
    }),
  },
};

/** Jest's jsdom environment hides these globals, though it runs on Node. */
const HIDDEN_GLOBALS: Record<string, string> = {
  TextDecoder: "util",
  TextEncoder: "util",
  ReadableStream: "stream/web",
  TransformStream: "stream/web",
  setImmediate: "timers",
};

function hiddenGlobalsOf(code: string): string {
  return Object.entries(HIDDEN_GLOBALS)
    .filter(([name]) => code.includes(name))
    .map(([name, id]) => `const ${name} = globalThis.${name} ?? module.require?.("${id}").${name};`)
    .join("");
}

/** Gives the files that it wrote. */
async function bundleAs(
  { entries, imported }: Bundle,
  extension: string,
  forFormat: Plugin,
  output: OutputOptions,
): Promise<OutputChunk[]> {
  const build = await rolldown({
    input: Object.fromEntries(entries.map((name) => [name, `src/${name}.ts`])),
    external: imported,
    platform: "neutral",
    preserveEntrySignatures: "strict",
    treeshake: { moduleSideEffects: false },
    checks: { pluginTimings: false },
    plugins: [inlinePackages, forFormat],
    onwarn(warning: { message: string }): never {
      throw new Error(warning.message);
    },
  });
  const written = await build.write({
    ...output,
    dir: "dist",
    entryFileNames: `[name]${extension}`,
    chunkFileNames: `core${extension}`,
    // Rolldown would print the shortened code again.
    minify: false,
    sourcemap: true,
    sourcemapExcludeSources: true,
  });
  await build.close();
  return written.output.filter((file) => file.type === "chunk");
}

/**
 * Node 21 to 22.11 cannot `require` an ES module, so there `import` gets the CommonJS copy too, through
 * this. Its condition is `node-addons`, which Node sets and, unlike `node`, bundlers and vitest do not.
 */
function wrapperOf(entry: string, names: string[]): string {
  return `import copy from "./${entry}.cjs"\nexport const {${names.join()}}=copy\n`;
}

/** Makes one file of each entry, as an ES module and as CommonJS, and the wrapper of the latter. */
export async function bundleCode(bundle: Bundle): Promise<void> {
  const files = await bundleAs(bundle, ".js", shorten, {});
  // Not shortened, since that is slow and no current runtime loads this copy.
  await bundleAs(bundle, ".cjs", ownRequire, {
    format: "cjs",
    strict: true,
    comments: false,
    intro: (chunk: RenderedChunk): string =>
      hiddenGlobalsOf(
        Object.values(chunk.modules)
          .map((each) => each.code)
          .join(),
      ),
  });
  for (const { name, exports, isEntry } of files)
    if (isEntry) writeFileSync(`dist/${name}.mjs`, wrapperOf(name, exports));
}
