type Slice = (this: Uint8Array, start: number, end: number) => string;

/** The part of `node:buffer` that the fast paths use. All of it accepts any `Uint8Array`. */
export interface NodeBuffer {
  Buffer: {
    compare(a: Uint8Array, b: Uint8Array): number;
    prototype: {
      indexOf(this: Uint8Array, sought: number | Uint8Array, from: number): number;
      lastIndexOf(this: Uint8Array, byte: number): number;
      latin1Slice: Slice;
      utf8Slice: Slice;
      ucs2Slice: Slice;
    };
  };
  isAscii(bytes: Uint8Array): boolean;
  isUtf8(bytes: Uint8Array): boolean;
  transcode?(bytes: Uint8Array, from: string, to: string): { toString(encoding: string): string };
}

export interface Host {
  process?: {
    getBuiltinModule?(id: string): unknown;
    mainModule?: { require(id: string): unknown };
    versions?: { v8?: string };
  };
}

/**
 * One of Node's modules, where the runtime has it. There is no import for a bundler to resolve.
 * Node 21 to 22.2 lack `getBuiltinModule`. There, a user's CommonJS bundle has `mainModule`, and in
 * a package's CommonJS copy the build puts `module.require` in its place.
 */
export function findBuiltin<Module>(id: string): Module | undefined {
  try {
    return ((globalThis as Host).process?.getBuiltinModule?.(id) ??
      (globalThis as Host).process?.mainModule?.require(id)) as Module | undefined;
  } catch {
    // Next.js's Edge runtime has the function, and throws from it.
    return undefined;
  }
}

/** `node:buffer`, where the runtime has it. */
export const node: NodeBuffer | undefined = /* @__PURE__ */ findBuiltin("buffer");

/**
 * One of Node's modules, for code that cannot do without it. An `import` would load all that the
 * module exports lazily, which for `node:fs` takes as long as reading a megabyte of lines. Where
 * the module is missing, its first use throws, so that the code beside it still runs in a browser.
 */
export function nodeModule<Module>(id: string): Module {
  const reject = (): never => {
    throw new Error(`this needs node:${id}: use Node 22.3 or later, Bun or Deno`);
  };
  return findBuiltin<Module>(id) ?? (new Proxy({}, { get: reject }) as Module);
}
