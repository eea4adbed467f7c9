// The WebAssembly fast path of memmem and memrmem. WebAssembly sees only its own memory, so the
// haystack is copied into it a window at a time. The kernel is in simd-search.wat.
import { type Kernel, type LazyKernel, lazyKernel } from "@ft/internal";
import { view } from "./block.js";
import { BINARY } from "./simd-search.generated.js";
import { START_SIZE } from "./simd-sizes.js";
import { twoWay } from "./two-way.js";

/** The needle is at address 0, and the window comes straight after its room. */
export const LONGEST_NEEDLE = 0x4000;
/** Windows start small and double, so that a search costs in proportion to how far it gets. */
export const FIRST_WINDOW = 512;
export const LARGEST_WINDOW = 0x8000;

const TOO_MANY_CANDIDATES = -2;

interface Searcher {
  find(offsets: number, size: number, probe: number, step: number): number;
}

export const searcherFor: LazyKernel<Searcher> = /* @__PURE__ */ lazyKernel(BINARY, START_SIZE);

/** The same contract as `twoWay`. */
export function simdSearch(
  simd: Kernel<Searcher>,
  haystack: Uint8Array,
  needle: Uint8Array,
  low: number,
  high: number,
  step: 1 | -1,
): number {
  const size = needle.length;
  simd.heap.set(needle);
  // Besides the ends, test a byte unlike the first: a run of one byte then has no candidates.
  let probe = 0;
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
