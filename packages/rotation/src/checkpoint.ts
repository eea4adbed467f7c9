// The checkpoint. Users store these, so every later release must read every version.
//
//   1.OFFSET.HEAD_SIZE.HEAD.TAIL.ENCODING.FILE.SECONDS.CHECK
//   2.OFFSET.HEAD_SIZE.HEAD.TAIL.ENCODING.FILE.MICROSECONDS.STATE.FIRST_SEEN.TARGET.CHECK
//
// HEAD and TAIL are digests of the fingerprint's samples, FILE one of the file's identity, TARGET
// one of its name, and CHECK one of all that comes before it. ENCODING and STATE are indexes into
// the lists below. Numbers are in base 36. Whole seconds cannot tell a copy of a generation from an
// earlier one with the same text.
import { badArgument } from "@ft/internal";
import { encode } from "@ft/str";
import type { Fingerprint } from "./fingerprint.js";

const VERSION = 2;
const ENCODINGS: (string | undefined)[] = [
  undefined,
  "utf-16le",
  "utf-16be",
  "utf-32le",
  "utf-32be",
];

/**
 * "rejected" is at the start of a record that a resume skips. "ended" has no more in its
 * generation.
 */
const STATES = ["reading", "rejected", "ended"] as const;

/** The identity in a checkpoint that was made before the log had a file. */
export const NO_FILE = "0";

const UNKNOWN = "0";

/** It holds none of the log's text. */
export interface Checkpoint {
  offset: number;
  headSize: number;
  head: string;
  tail: string;
  /** The wide encoding that was being read, if it was one. */
  encoding: string | undefined;
  /** The file's identity. The fingerprint counts too, so a copy or a reboot does no harm. */
  file: string;
  /** In milliseconds: a time when the generation was in that file, and all earlier files had ended. */
  time: number;
  state: (typeof STATES)[number];
  /**
   * When a follower began on the generation at the log's path, or else 0. What was born before is
   * no copy of it.
   */
  firstSeen: number;
  /** The digest of the name under which the file was written, which shows that a link has moved on. */
  target: string | undefined;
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

export const digestOfText = (text: string): string => digest(encode(text));
export const digestOfName = (name: string): string => digestOfText(JSON.stringify(name)).slice(-5);

/** The checkpoint of a fingerprint in the file `file`, which was written under the name `target`. */
export function checkpointOf(
  { offset, head, tail }: Fingerprint,
  file: string,
  time: number,
  firstSeen: number,
  target: string,
  encoding?: string,
): Checkpoint {
  return {
    offset,
    headSize: head.length,
    head: digest(head),
    tail: digest(tail),
    encoding,
    file,
    time,
    state: "reading",
    firstSeen,
    target: digestOfName(target),
  };
}

/** Whether a file that starts with `head` starts as the checkpoint's generation did. */
export const startsAlike = (head: Uint8Array, checkpoint: Checkpoint): boolean =>
  digest(head.subarray(0, checkpoint.headSize)) === checkpoint.head;

/** The same place, with no more to read in its generation. */
export const ended = (checkpoint: Checkpoint): Checkpoint => ({ ...checkpoint, state: "ended" });

export function formatCheckpoint(checkpoint: Checkpoint): string {
  const body = [
    VERSION,
    checkpoint.offset,
    checkpoint.headSize,
    checkpoint.head,
    checkpoint.tail,
    Math.max(ENCODINGS.indexOf(checkpoint.encoding), 0),
    checkpoint.file,
    Math.max(Math.round(checkpoint.time * 1000), 0),
    STATES.indexOf(checkpoint.state),
    Math.floor(checkpoint.firstSeen),
    checkpoint.target ?? UNKNOWN,
  ]
    .map((field) => field.toString(36))
    .join(".");
  return `${body}.${digestOfText(body)}`;
}

/** White space around it, such as a file's last newline, does not count. */
export function parseCheckpoint(fn: string, stored: unknown): Checkpoint {
  if (typeof stored !== "string") throw badArgument(fn, "resume", "a checkpoint string", stored);
  const text = stored.trim();
  const fields = text.split(".");
  if (/^\d+\./.test(text) && Number(fields[0]) > VERSION) {
    const expected = `a checkpoint of version ${VERSION} or less (this one is from a later @ft/gnl)`;
    throw badArgument(fn, "resume", expected, stored, true);
  }
  const body = text.slice(0, text.lastIndexOf("."));
  if (!/^(1|2(\.[\da-z]+){3})(\.[\da-z]+){8}$/.test(text) || digestOfText(body) !== fields.at(-1)) {
    throw badArgument(fn, "resume", "an undamaged checkpoint", stored, true);
  }
  const numberAt = (at: number): number => Number.parseInt(fields[at], 36);
  const isOld = fields[0] === "1";
  const file = fields[6];
  return {
    offset: numberAt(1),
    headSize: numberAt(2),
    head: fields[3],
    tail: fields[4],
    encoding: ENCODINGS[numberAt(5)],
    file,
    time: isOld ? numberAt(7) * 1000 : numberAt(7) / 1000,
    state: isOld ? (file === NO_FILE ? "ended" : "reading") : STATES[numberAt(8)],
    firstSeen: isOld ? 0 : numberAt(9),
    target: isOld || fields[10] === UNKNOWN ? undefined : fields[10],
  };
}
