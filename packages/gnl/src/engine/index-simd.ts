// Fills a block's entries from its bytes with WebAssembly SIMD. The kernel is in index-simd.wat.
import { type Kernel, type LazyKernel, lazyKernel } from "@ft/internal";
import { BINARY } from "./index-simd.generated.js";
import type { LineBlock } from "./line-block.js";

/** How many bytes of blocks a program reads before compiling the module is worth it. */
export const START_SIZE = 0x40000;

/** The addresses that index-simd.wat expects. */
const BYTES_AT = 0x40;
const ENTRIES_AT = 0x20000;

interface Indexer {
  index(length: number, terminator: number, anyNewline: boolean, keepEnds: boolean): number;
}

export const indexerFor: LazyKernel<Indexer> = /* @__PURE__ */ lazyKernel(BINARY, START_SIZE);

/**
 * Indexes `bytes` at a one-byte terminator; with `anyNewline`, that is LF and may follow a CR.
 * Gives the number of lines, or 0 if there is a lone CR, which the kernel does not handle.
 */
export function indexBytes(
  { heap, index }: Kernel<Indexer>,
  block: LineBlock,
  bytes: Uint8Array,
  terminator: number,
  anyNewline: boolean,
  keepEnds: boolean,
): number {
  heap.set(bytes, BYTES_AT);
  const count = index(bytes.length, terminator, anyNewline, keepEnds);
  block.reserve(count).set(new Int32Array(heap.buffer, ENTRIES_AT, count));
  return count;
}
