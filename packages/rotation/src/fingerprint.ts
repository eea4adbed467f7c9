// How a generation is recognised by its bytes. There is no I/O here.
import { holdsAt } from "@ft/encoding";

/**
 * How much of a file's start, and of what lies before an offset, stands for a generation. The start
 * alone would not do, since many logs begin alike. Checkpoints depend on this size.
 */
export const SAMPLE_SIZE = 1024;

export const NO_BYTES: Uint8Array = /* @__PURE__ */ new Uint8Array(0);

/** A place in a generation. Each sample is shorter only where the generation is. */
export interface Fingerprint {
  offset: number;
  head: Uint8Array;
  /** The bytes before `offset`. */
  tail: Uint8Array;
}

/**
 * Whether a file that starts with `head`, and holds `onward` from where the fingerprint's tail
 * starts, still holds that generation. Its size would not tell: it may have been truncated and have
 * grown again.
 */
export function isSameGeneration(
  fingerprint: Fingerprint,
  head: Uint8Array,
  onward: Uint8Array,
): boolean {
  return holdsAt(head, 0, fingerprint.head) && holdsAt(onward, 0, fingerprint.tail);
}

/** The bytes without the NULs at their end, which may yet be written over, but `least` of them. */
export function withoutPadding(bytes: Uint8Array, least = 0): Uint8Array {
  let end = bytes.length;
  while (end > least && bytes[end - 1] === 0) end--;
  return bytes.subarray(0, end);
}

/**
 * Whether a file's `head` goes on from an `earlier` one, so that its generation has not been
 * replaced.
 */
export function continuesHead(head: Uint8Array, earlier: Uint8Array): boolean {
  return holdsAt(head, 0, withoutPadding(earlier));
}
