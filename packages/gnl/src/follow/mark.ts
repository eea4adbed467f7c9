// What is known of the content that is being read, and what follows from it. There is no I/O here.

import { readBom } from "@ft/input";
import { memcmp } from "@ft/mem";

/**
 * How much of a file's start, and of what lies before an offset, stands for the content. The start
 * alone would not do, since many logs begin alike. Checkpoints depend on this size.
 */
export const SAMPLE_SIZE = 1024;

/** A place in some content. Each sample is shorter only where the content is. */
export interface Mark {
  offset: number;
  head: Uint8Array;
  /** The bytes before `offset`. */
  tail: Uint8Array;
}

export type Restart = "truncated" | "replaced";

/** What a look at an open file has shown. */
export interface Sight {
  head: Uint8Array;
  /** What it holds from where the mark's tail starts. */
  onward: Uint8Array;
}

export function startsWith(bytes: Uint8Array, start: Uint8Array): boolean {
  return bytes.length >= start.length && memcmp(bytes, start, start.length) === 0;
}

/**
 * Whether the file still holds the marked content. Its size would not tell: it may have been
 * truncated and have grown again, or hold NULs where the content was.
 */
export function isSameContent(mark: Mark, { head, onward }: Sight): boolean {
  return startsWith(head, mark.head) && startsWith(onward, mark.tail);
}

/** Why the path has new content: the file there has lost the old, or it is another file. */
export function restartReason(wasAtPath: string, isAtPath: string): Restart {
  return wasAtPath === isAtPath ? "truncated" : "replaced";
}

/** The wide encoding that truncated content goes on in. Its writer does not repeat the mark. */
export function inheritedEncoding(
  before: string | undefined,
  head: Uint8Array,
): string | undefined {
  const isMarked = readBom(head, true, undefined)?.length !== 0;
  return /^utf-(16|32)/.test(before ?? "") && !isMarked && head.includes(0) ? before : undefined;
}
