// The WebAssembly module behind the fast paths, and the addresses that kernel.wat expects.
import { type Kernel, type LazyKernel, lazyKernel } from "@ft/internal";
import { BINARY } from "./kernel.generated.js";

/** How many bytes a program reads before compiling the module is worth it. */
export const START_SIZE = 0x8000;

/**
 * The most bytes that are decoded at once. Their text stays below V8's limit for ordinary objects,
 * past which each string is mapped and unmapped by itself.
 */
export const BLOCK_SIZE = 0xffc0;
/** The most bytes that are marked or searched at once. */
export const LARGEST_BLOCK = 0x40000;

/** The memory that windows take turns to read into starts at address 0, and is this long. */
export const SHARED_SIZE = 0x50000;
/** Bytes that lie anywhere else are copied here. */
const COPY_AT = 0x50100;
export const NEEDLE_AT = 0xa0200;
export const LONGEST_NEEDLE = 0x100;
/** A code page: 256 UTF-16 units. */
export const TABLE_AT = 0xa0500;
/** Where `widen` writes. */
export const UNITS_AT = 0xb0000;
/** Where `measure` writes. */
export const TEXT_BOUNDS_AT = 0xd0000;
/** A block's `kept` and `bounds`, as lines/block.ts describes them. */
export const KEPT_AT = 0x160000;
export const BOUNDS_AT = 0x270000;

interface Exports {
  mark(address: number, length: number, first: number, second: number, filler: number): number;
  select(address: number, lines: number, size: number, misaligned: number, endAt: number): number;
  measure(address: number, length: number, lines: number): void;
  widen(address: number, length: number): number;
}

export type Simd = Kernel<Exports>;

export const simdFor: LazyKernel<Exports> = /* @__PURE__ */ lazyKernel(BINARY, START_SIZE);

/** Where the kernels find `bytes`. Those that were read into the module's memory are not copied. */
export function addressOf({ heap }: Simd, bytes: Uint8Array): number {
  if (bytes.buffer === heap.buffer) return bytes.byteOffset;
  heap.set(bytes, COPY_AT);
  return COPY_AT;
}
