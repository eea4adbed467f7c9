// What a decision is made from, what it may ask, and what it comes to.
import type { Cause } from "../gap.js";
import { type Dated, isSince, orderOf } from "./order.js";

export interface Entry extends Dated {
  path: string;
  size: number;
  /** Whether it is the very file that the checkpoint was made in. */
  isOwn: boolean;
  /** Whether it was seen at the log's path, and is open and waiting for its turn. */
  isHeld: boolean;
  /** Whether it is at the log's path now. */
  isLive: boolean;
  /** Whether the caller's pattern says that it is the log's. */
  isClaimed: boolean;
  /** An open file may have been moved out of sight, or deleted. Then `path` is where it was. */
  presence: "listed" | "moved" | "deleted";
}

/** A folder or a file of the log's that may not be looked at. */
export interface Unlisted {
  path: string;
  error: Error;
}

export interface Listing<File extends Entry = Entry> {
  /** Those that are held come in the order in which they were seen. */
  files: File[];
  unlisted: Unlisted | null;
  /** The digest of the name that the log's path leads to. */
  target: string;
}

/**
 * How a file's content compares with the checkpoint's or another file's. `null` asks if it has any.
 */
export interface Question {
  file: Entry;
  against: "checkpoint" | Entry | null;
}

/**
 * "start" is for a file that holds only the start of the other. An error says why it is unreadable.
 */
export type Answer = "same" | "start" | "different" | "empty" | Error;

export interface Decision {
  /**
   * "goOn" has found the checkpoint's place in `file`, and "giveUp" in none. With "begin", `file`
   * comes next.
   */
  action: "goOn" | "giveUp" | "begin" | "wait";
  file?: Entry;
  gaps?: Cause[];
}

export type Asking<Result> = Generator<Question, Result, Answer>;

/** Whether the name alone is good evidence. */
export const isUnmistakable = ({ isClaimed, relation, isCompressed }: Entry): boolean =>
  isClaimed ||
  relation === "suffixed" ||
  relation === "dated" ||
  (relation === "same" && isCompressed);
export const isFamily = (file: Entry): boolean => file.isClaimed || file.relation !== "other";
export const isSibling = (file: Entry): boolean => file.relation === "sibling";
export const isRotatedOut = (file: Entry): boolean => !(file.isOwn || file.isHeld || file.isLive);
/** A file with no birth time may have been born at any time. */
export const isBornSince = ({ born }: Entry, time: number): boolean =>
  born === 0 || isSince(born, time);
export const inOrder = (files: Entry[]): Entry[] => files.toSorted(orderOf(files));
