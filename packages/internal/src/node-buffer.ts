/** The part of `node:buffer` that the fast paths use. All of it accepts any `Uint8Array`. */
export interface NodeBuffer {
  Buffer: {
    compare(a: Uint8Array, b: Uint8Array): number;
    prototype: {
      indexOf(this: Uint8Array, byte: number, from: number): number;
      lastIndexOf(this: Uint8Array, byte: number): number;
      latin1Slice(this: Uint8Array, start: number, end: number): string;
    };
  };
  isAscii(bytes: Uint8Array): boolean;
  isUtf8(bytes: Uint8Array): boolean;
  transcode?(bytes: Uint8Array, from: string, to: string): { toString(encoding: string): string };
}

interface Host {
  process?: { getBuiltinModule?(id: string): NodeBuffer | undefined };
}

/** Node's buffer module where the runtime has one. There is no import for a bundler to resolve. */
export function findNodeBuffer(): NodeBuffer | undefined {
  return (globalThis as Host).process?.getBuiltinModule?.("buffer");
}
