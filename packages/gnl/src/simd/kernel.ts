// The WebAssembly module behind the fast paths. kernel.wat has the layout of its memory.
import { type Kernel, type LazyKernel, lazyKernel } from "@ft/internal";
import { BINARY, COPY_AT } from "./kernel.generated.js";

export * from "./kernel.generated.js";

/** How many bytes a program reads before compiling the module is worth it. */
export const START_SIZE = 0x8000;

/**
 * The most bytes that are decoded at once. Their text stays below V8's limit for ordinary objects,
 * past which each string is mapped and unmapped by itself.
 */
export const BLOCK_SIZE = 0xffc0;
/** The most bytes that are marked or searched at once. */
export const LARGEST_BLOCK = 0x40000;

/** The room at `NEEDLE_AT`. */
export const LONGEST_NEEDLE = 0x100;

interface Exports {
  count(address: number, length: number): number;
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
