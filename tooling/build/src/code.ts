// The JavaScript of a package: ES modules, and a CommonJS copy for loaders that cannot take those.
import { realpathSync } from "node:fs";
import { type OutputOptions, type Plugin, type RenderedChunk, rolldown } from "rolldown";
import { minify } from "terser";

/** From its sources, so that its enums are inlined too. */
const inlinePackages: Plugin = {
  name: "inline-packages",
  resolveId: (id: string): string | null =>
    id.startsWith("@ft/") ? realpathSync(`node_modules/${id}/src/index.ts`) : null,
};

/** Rolldown writes `class X` as `var X = class`. This undoes it, and moves nothing that follows. */
function withClassDeclarations(code: string): string {
  return code.replace(/^var ([\w$]+) = class(?: \1)?(?= extends | \{)/gm, (text, name) =>
    `class ${name}`.padEnd(text.length),
  );
}

/** Less text is parsed sooner. Nothing is rewritten, so the code that runs is the code as written. */
const shorten: Plugin = {
  name: "shorten",
  async renderChunk(code: string): Promise<{ code: string; map: string }> {
    const short = await minify(withClassDeclarations(code), {
      compress: false,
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
    .map(
      ([name, id]) =>
        `const ${name} = globalThis.${name} ?? globalThis.process?.getBuiltinModule?.("${id}").${name};`,
    )
    .join("");
}

/** One file for each entry, and a shared one for what several entries use. */
function layout(extension: string): OutputOptions {
  return {
    dir: "dist",
    entryFileNames: `[name]${extension}`,
    chunkFileNames: `shared${extension}`,
    // Rolldown would print the shortened code again.
    minify: false,
    sourcemap: true,
    sourcemapExcludeSources: true,
  };
}

export async function bundleCode(entries: string[], dependencies: string[]): Promise<void> {
  const build = await rolldown({
    input: Object.fromEntries(entries.map((entry) => [entry, `src/${entry}.ts`])),
    external: [/^node:/, ...dependencies],
    platform: "neutral",
    preserveEntrySignatures: "strict",
    treeshake: { moduleSideEffects: false },
    checks: { pluginTimings: false },
    plugins: [inlinePackages, shorten],
    onwarn(warning: { message: string }): never {
      throw new Error(warning.message);
    },
  });
  await build.write(layout(".js"));
  await build.write({
    ...layout(".cjs"),
    format: "cjs",
    strict: true,
    intro: (chunk: RenderedChunk): string =>
      hiddenGlobalsOf(
        Object.values(chunk.modules)
          .map((each) => each.code)
          .join(),
      ),
  });
  await build.close();
}
