import { LF } from "@ft/encoding";
import { addressOf, LARGEST_BLOCK, START_SIZE, simdFor } from "../simd/kernel.js";
import { NOT_PLAIN, type PlainTaker } from "./plain-cutter.js";
import type { Position } from "./position.js";

/** Counts plain lines, and skips them. They need not be ASCII, since none is decoded. */
export class PlainCounter implements PlainTaker {
  plainSize: number = LARGEST_BLOCK;
  count = 0;
  readonly #position: Position;

  constructor(position: Position) {
    this.#position = position;
  }

  takePlain(bytes: Uint8Array): number {
    // However small the input, the kernel starts sooner than a Cutter would.
    const simd = simdFor(START_SIZE);
    const lines = simd ? simd.count(addressOf(simd, bytes), bytes.length) : -1;
    if (lines < 0) {
      this.plainSize = 0;
      return NOT_PLAIN;
    }
    const position = this.#position;
    const size = bytes.lastIndexOf(LF) + 1;
    position.markSkipped(position.count + lines, position.offset + size);
    this.count += lines;
    return size;
  }
}
