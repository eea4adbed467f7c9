// What is known of the content that is being read, and what follows from it. There is no I/O here.
import { holdsAt, readBom, unitOf } from "@ft/encoding";
import type { LineRules } from "../lines/rules.js";

/**
 * How much of a file's start, and of what lies before an offset, stands for the content. The start
 * alone would not do, since many logs begin alike. Checkpoints depend on this size.
 */
export const SAMPLE_SIZE = 1024;

export const NO_BYTES: Uint8Array = /* @__PURE__ */ new Uint8Array(0);

/** A place in some content. Each sample is shorter only where the content is. */
export interface Fingerprint {
  offset: number;
  head: Uint8Array;
  /** The bytes before `offset`. */
  tail: Uint8Array;
}

/**
 * Whether a file that starts with `head`, and holds `onward` from where the fingerprint's tail starts, still
 * holds the marked content. Its size would not tell: it may have been truncated and have grown again.
 */
export function isSameGeneration(fingerprint: Fingerprint, head: Uint8Array, onward: Uint8Array): boolean {
  return holdsAt(head, 0, fingerprint.head) && holdsAt(onward, 0, fingerprint.tail);
}

/** The bytes without the NULs at their end, which may yet be written over, but `least` of them. */
export function withoutPadding(bytes: Uint8Array, least = 0): Uint8Array {
  let end = bytes.length;
  while (end > least && bytes[end - 1] === 0) end--;
  return bytes.subarray(0, end);
}

/** Whether a file's `head` goes on from an `earlier` one, so that its content has not been replaced. */
export function continuesHead(head: Uint8Array, earlier: Uint8Array): boolean {
  return holdsAt(head, 0, withoutPadding(earlier));
}

/** The wide encoding that the next content goes on in. A writer does not repeat the fingerprint. */
export function inheritedEncoding(
  before: string | undefined,
  head: Uint8Array,
): string | undefined {
  const isMarked = readBom(head, true, undefined)?.length !== 0;
  return /^utf-(16|32)/.test(before ?? "") && !isMarked && head.includes(0) ? before : undefined;
}

/** The size of the code units in which NULs at the end are unwritten space, or 0 if they are data. */
export function paddingUnit({ cut, notation, encoding }: LineRules, head: Uint8Array): number {
  const { delimiter = "" } = notation;
  const hasNul = typeof delimiter === "string" ? delimiter.includes("\0") : delimiter.includes(0);
  if (!cut.tidy || hasNul) return 0;
  // The check for unmarked UTF-16 needs the NUL after a newline.
  if (head[0] > 0 && head[1] === 0 && head[2] > 0 && head[3] === 0) return 2;
  return unitOf(readBom(head, true, encoding)?.encoding ?? "utf-8");
}
