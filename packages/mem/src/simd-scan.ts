// The WebAssembly fast paths of memcount and memcmp. They are a module of their own, so that a
// bundle which only searches leaves them out. The kernels are in simd-scan.wat.
import { type Kernel, type LazyKernel, lazyKernel } from "@ft/internal";
import { view } from "./block.js";
import { BINARY } from "./simd-scan.generated.js";
import { START_SIZE } from "./simd-sizes.js";

const WINDOW_AT = 0x4000;
export const COUNT_WINDOW = 0x8000;
export const COMPARE_WINDOW = 0x4000;

interface Scanner {
  count(length: number, byte: number): number;
  mismatch(length: number): number;
}

export const scannerFor: LazyKernel<Scanner> = /* @__PURE__ */ lazyKernel(BINARY, START_SIZE);

/** How many of the first `count` bytes of `s` are `byte`. */
export function simdCount(
  simd: Kernel<Scanner>,
  s: Uint8Array,
  byte: number,
  count: number,
): number {
  let total = 0;
  for (let at = 0; at < count; at += COUNT_WINDOW) {
    const length = Math.min(count - at, COUNT_WINDOW);
    simd.heap.set(view(s, at, at + length), WINDOW_AT);
    total += simd.count(length, byte);
  }
  return total;
}

/** The first offset in `[from, to)` at which `a` and `b` differ, or `to`. */
export function simdSharedPrefix(
  simd: Kernel<Scanner>,
  a: Uint8Array,
  b: Uint8Array,
  from: number,
  to: number,
): number {
  for (let at = from; at < to; at += COMPARE_WINDOW) {
    const length = Math.min(to - at, COMPARE_WINDOW);
    simd.heap.set(view(a, at, at + length));
    simd.heap.set(view(b, at, at + length), WINDOW_AT);
    const shared = simd.mismatch(length);
    if (shared < length) return at + shared;
  }
  return to;
}
