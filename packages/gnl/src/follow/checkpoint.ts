// The checkpoint, format version 1. Users store these, so every later version must read them.
//
//   1.OFFSET.HEAD_SIZE.HEAD.TAIL.ENCODING.FILE.MODIFIED.CHECK
//
// HEAD and TAIL are digests of the mark's samples, FILE one of the file's identity, and CHECK one
// of all that comes before it. ENCODING is an index into ENCODINGS. Numbers are in base 36.
import { badArgument } from "@ft/internal";
import { encode } from "@ft/str";
import type { Mark } from "./mark.js";

const VERSION = 1;
const ENCODINGS: (string | undefined)[] = [
  undefined,
  "utf-16le",
  "utf-16be",
  "utf-32le",
  "utf-32be",
];

/** A mark that holds none of the content's text. */
export interface Fingerprint {
  offset: number;
  headSize: number;
  head: string;
  tail: string;
}

export interface Checkpoint extends Fingerprint {
  /** The wide encoding that was being read, if it was one. */
  encoding: string | undefined;
  /**
   * The file's identity, and the second by which it had last been written. They only choose among
   * files that hold the content, so a copy or a reboot does no harm.
   */
  file: string;
  modified: number;
}

/** 53 bits from two multiplicative hashes. It guards against accidents, not against attackers. */
export function digest(bytes: Uint8Array): string {
  let low = 0x811c9dc5;
  let high = 0x9e3779b9;
  for (let at = 0; at < bytes.length; at++) {
    low = Math.imul(low ^ bytes[at], 0x01000193);
    high = Math.imul(high + bytes[at], 0x85ebca6b);
    high ^= high >>> 15;
  }
  return ((high >>> 11) * 2 ** 32 + (low >>> 0)).toString(36);
}

export function fingerprintOf({ offset, head, tail }: Mark): Fingerprint {
  return { offset, headSize: head.length, head: digest(head), tail: digest(tail) };
}

export function matches(print: Fingerprint, { head, tail }: Mark): boolean {
  return digest(head.subarray(0, print.headSize)) === print.head && digest(tail) === print.tail;
}

export function formatCheckpoint(point: Checkpoint): string {
  const { offset, headSize, head, tail, file, modified } = point;
  const encoding = Math.max(ENCODINGS.indexOf(point.encoding), 0);
  const body = [VERSION, offset, headSize, head, tail, encoding, file, modified]
    .map((field) => field.toString(36))
    .join(".");
  return `${body}.${digest(encode(body))}`;
}

/** White space around it, such as a file's last newline, does not count. */
export function parseCheckpoint(fn: string, stored: unknown): Checkpoint {
  if (typeof stored !== "string") throw badArgument(fn, "resume", "a checkpoint string", stored);
  const text = stored.trim();
  const fields = text.split(".");
  if (/^\d+\./.test(text) && Number(fields[0]) > VERSION) {
    const expected = `a checkpoint of version ${VERSION} (this one is from a later @ft/gnl)`;
    throw badArgument(fn, "resume", expected, stored, true);
  }
  const body = text.slice(0, text.lastIndexOf("."));
  if (!/^1(\.[\da-z]+){8}$/.test(text) || digest(encode(body)) !== fields[8]) {
    throw badArgument(fn, "resume", "an undamaged checkpoint", stored, true);
  }
  const [, offset, headSize, , , encoding, , modified] = fields.map((field) =>
    Number.parseInt(field, 36),
  );
  return {
    offset,
    headSize,
    head: fields[3],
    tail: fields[4],
    encoding: ENCODINGS[encoding],
    file: fields[6],
    modified,
  };
}
