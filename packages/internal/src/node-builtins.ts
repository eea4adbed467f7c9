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
 * a package's CommonJS copy the build calls `requireBuiltin` in its place.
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

/**
 * One of Node's modules, for code that cannot do without it. An `import` would load all that the
 * module exports lazily, which for `node:fs` takes as long as reading a megabyte of lines. Where
 * the module is missing, its first use throws, so that the code beside it still runs in a browser.
 */
export function nodeModule<Module>(id: string): Module {
  const refuse = (): never => {
    throw new Error(`this needs node:${id}: use Node 22.3 or later, Bun or Deno`);
  };
  return findBuiltin<Module>(id) ?? (new Proxy({}, { get: refuse }) as Module);
}

declare const module: { require(id: string): object };

/** Only the CommonJS copy holds this and `crc32`, so current runtimes do not pay for them. */
export function requireBuiltin(id: string): object {
  return id === "zlib" ? { crc32, ...module.require(id) } : module.require(id);
}

let crcTable: Int32Array | undefined;

/** `zlib.crc32`, which Node 21 to 22.1 lack. */
export function crc32(bytes: Uint8Array, previous: number): number {
  crcTable ??= Int32Array.from({ length: 256 }, (_, byte) => {
    let crc = byte;
    for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
    return crc;
  });
  let crc = ~previous;
  for (let i = 0; i < bytes.length; i++) crc = crcTable[(crc ^ bytes[i]) & 0xff] ^ (crc >>> 8);
  return ~crc >>> 0;
}
