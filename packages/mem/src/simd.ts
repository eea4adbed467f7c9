// The WebAssembly fast path. WebAssembly sees only its own memory, so the haystack is copied into
// it a window at a time; the kernels are in simd.wat.
import { instantiate } from "@ft/internal";
import { view } from "./block.js";
import { BINARY } from "./simd.generated.js";
import { twoWay } from "./two-way.js";

/** How many bytes a program must ask to have searched, in all, to repay compiling the module. */
export const START_SIZE = 0x10000;
/** The shortest input that repays copying, once the module is running. */
export const USE_SIZE = 128;
/** The needle is at address 0, and the window comes straight after its room, as simd.wat expects. */
export const LONGEST_NEEDLE = 0x4000;
/** Windows start small and double, so that a search costs in proportion to how far it gets. */
export const FIRST_WINDOW = 512;
export const LARGEST_WINDOW = 0x4000;
/** Counting has no needle to overlap, so it can use more of the page. */
export const COUNT_WINDOW = 0x8000;

const TOO_MANY_CANDIDATES = -2;

export interface Simd {
  heap: Uint8Array;
  find(offsets: number, size: number, probe: number, step: number): number;
  count(length: number, byte: number): number;
  mismatch(length: number): number;
}

/** `null` once WebAssembly has proved absent, forbidden or without SIMD. */
let running: Simd | null | undefined;
let bytesAsked = 0;

function start(): Simd | null {
  const kernels = instantiate(BINARY);
  return (
    kernels &&
    ({ ...kernels, heap: new Uint8Array((kernels.memory as WebAssembly.Memory).buffer) } as Simd)
  );
}

/** The kernels, if they can run here and are worth it for `size` bytes. */
export function simdFor(size: number): Simd | null | undefined {
  if (size < USE_SIZE) return null;
  if (running === undefined) {
    bytesAsked += size;
    if (bytesAsked >= START_SIZE) running = start();
  }
  return running;
}

/** The same contract as `twoWay`. */
export function simdSearch(
  simd: Simd,
  haystack: Uint8Array,
  needle: Uint8Array,
  low: number,
  high: number,
  step: 1 | -1,
): number {
  const size = needle.length;
  simd.heap.set(needle);
  // Besides the ends, test a byte unlike the first: a run of one byte then has no candidates.
  let probe = 1;
  while (probe < size - 1 && needle[probe] === needle[0]) probe++;

  for (let done = 0; done < high - low; ) {
    // No window is shorter than the needle, so the overlap at most doubles what is copied.
    const wanted = Math.max(Math.min(done + FIRST_WINDOW, LARGEST_WINDOW), size);
    const offsets = Math.min(wanted, high - low - done);
    const first = step > 0 ? low + done : high - done - offsets;
    simd.heap.set(view(haystack, first, first + offsets + size - 1), LONGEST_NEEDLE);
    const found = simd.find(offsets, size, probe, step);
    if (found >= 0) return first + found;
    if (found === TOO_MANY_CANDIDATES) {
      const at = twoWay(haystack, needle, first, first + offsets, step);
      if (at >= 0) return at;
    }
    done += offsets;
  }
  return -1;
}

/** How many of the first `count` bytes of `s` are `byte`. */
export function simdCount(simd: Simd, s: Uint8Array, byte: number, count: number): number {
  let total = 0;
  for (let at = 0; at < count; at += COUNT_WINDOW) {
    const length = Math.min(count - at, COUNT_WINDOW);
    simd.heap.set(view(s, at, at + length), LONGEST_NEEDLE);
    total += simd.count(length, byte);
  }
  return total;
}

/** The first offset in `[from, to)` at which `a` and `b` differ, or `to`. */
export function simdSharedPrefix(
  simd: Simd,
  a: Uint8Array,
  b: Uint8Array,
  from: number,
  to: number,
): number {
  for (let at = from; at < to; at += LARGEST_WINDOW) {
    const length = Math.min(to - at, LARGEST_WINDOW);
    simd.heap.set(view(a, at, at + length));
    simd.heap.set(view(b, at, at + length), LONGEST_NEEDLE);
    const shared = simd.mismatch(length);
    if (shared < length) return at + shared;
  }
  return to;
}
