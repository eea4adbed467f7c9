// Fills a block's entries from its bytes with WebAssembly SIMD. The kernel is in index-simd.wat.
import { instantiate } from "@ft/internal";
import { BINARY } from "./index-simd.generated.js";
import type { LineBlock } from "./line-block.js";

/** How many bytes of blocks a program reads before compiling the module is worth it. */
export const START_SIZE = 0x40000;

/** The addresses that index-simd.wat expects. */
const BYTES_AT = 0x40;
const ENTRIES_AT = 0x20000;

export interface Indexer {
  heap: Uint8Array;
  entries: Int32Array;
  index(length: number, terminator: number, anyNewline: boolean, keepEnds: boolean): number;
}

/** `null` where WebAssembly cannot run. */
let running: Indexer | null | undefined;
let bytesSeen = 0;

function start(): Indexer | null {
  const kernel = instantiate(BINARY);
  if (!kernel) return null;
  const { buffer } = kernel.memory as WebAssembly.Memory;
  const index = kernel.index as Indexer["index"];
  return { heap: new Uint8Array(buffer), entries: new Int32Array(buffer, ENTRIES_AT), index };
}

/** The kernel, if it can run here and has become worth it with these `size` more bytes. */
export function indexerFor(size: number): Indexer | null | undefined {
  if (running === undefined) {
    bytesSeen += size;
    if (bytesSeen >= START_SIZE) running = start();
  }
  return running;
}

/**
 * Indexes `bytes` at a one-byte terminator; with `anyNewline`, that is LF and may follow a CR.
 * Gives the number of lines, or 0 if there is a lone CR, which the kernel does not handle.
 */
export function indexBytes(
  { heap, entries, index }: Indexer,
  block: LineBlock,
  bytes: Uint8Array,
  terminator: number,
  anyNewline: boolean,
  keepEnds: boolean,
): number {
  heap.set(bytes, BYTES_AT);
  const count = index(bytes.length, terminator, anyNewline, keepEnds);
  block.reserve(count).set(entries.subarray(0, count));
  return count;
}
