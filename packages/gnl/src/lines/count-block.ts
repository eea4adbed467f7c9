import { LF } from "@ft/input";
import { addressOf, type Simd } from "../simd/kernel.js";
import type { Block } from "./block.js";

const NO_BOUNDS: Int32Array = /* @__PURE__ */ new Int32Array(0);

/** A block that can only be counted, of lines that end in LF. It is `null` if there is a CR or a NUL. */
export function countBlock(bytes: Uint8Array, simd: Simd): Block | null {
  const lines = simd.count(addressOf(simd, bytes), bytes.length);
  if (lines < 0) return null;
  const size = bytes.lastIndexOf(LF) + 1;
  return {
    bytes,
    lines,
    size,
    bounds: NO_BOUNDS,
    kept: null,
    wanted: lines,
    isAscii: false,
    hasNul: false,
    hasCr: false,
    simd,
  };
}
