// Where is the checkpoint? Names and times choose the candidates, and the fingerprint decides.
import type { Checkpoint } from "../checkpoint.js";
import { SAMPLE_SIZE } from "../fingerprint.js";
import { backdatedHolders } from "../rare/backdated.js";
import { copyBeforeRefill } from "./copies.js";
import {
  type Asking,
  type Decision,
  type Entry,
  inOrder,
  isBornSince,
  isFamily,
  isRotatedOut,
  isUnmistakable,
  type Listing,
} from "./entry.js";
import { gapOfLostCheckpoint } from "./gaps.js";
import { isCoarse, isSince } from "./order.js";

interface Search {
  checkpoint: Checkpoint;
  /** A shorter fingerprint may be only a header, which all of the log's files have. */
  isLong: boolean;
  held: Entry[];
  /** The rotated files whose names allow them to be a copy, the oldest first. */
  rotated: Entry[];
}

const laterCopies = ({ rotated, isLong, checkpoint: { time } }: Search): Entry[] =>
  rotated.filter((file) => isSince(file.modified, time) && (isLong || isBornSince(file, time)));

/** Where the checkpoint's generation may be, if not in its own file. They are tried in this order. */
const HOLDERS: Record<string, (search: Search) => Entry[]> = {
  // logrotate's `copytruncate`, `renamecopy` and `compress` make `app.log.1` or `app.log.1.gz`.
  // Test: "and a doubtful name comes last".
  namedCopy: (search) => laterCopies(search).filter(isUnmistakable),
  // Its `extension` makes `app.1.log`, which could also be another log.
  // Test: "or in the first of two doubtful names".
  doubtfulCopy: laterCopies,
  // A folder that was copied or restored has the same log in a new file.
  // Test: "or in the log, if the folder was copied".
  heldFile: ({ held }) => held,
  // A script that runs `cp app.log app.log.1` onto an old file leaves that its birth.
  // Test: "but in an old file that it was copied onto".
  overwrittenFile: ({ rotated, checkpoint }) =>
    rotated.filter((file) => isUnmistakable(file) && isSince(file.modified, checkpoint.time)),
  // logrotate's `copytruncate` with `compress`.
  // Test: "or in a gzip that is dated before it, and has no birth time".
  backdatedGzip: ({ rotated, checkpoint }) => backdatedHolders(rotated, checkpoint),
  // `cp -p` makes a new file with an old time, and the time in a checkpoint of version 1 is rough.
  // Test: "of version 1 may be in an old file, if a long sample says so".
  olderFile: ({ rotated, isLong, checkpoint: { time } }) =>
    rotated.filter((file) => file.born > time || (isLong && isCoarse(time))).reverse(),
};

function candidatesOf(files: Entry[], checkpoint: Checkpoint): Iterable<Entry> {
  const own = files.filter((file) => file.isOwn);
  // An empty fingerprint fits any file.
  if (checkpoint.headSize === 0) return own;
  const isLong = checkpoint.offset >= SAMPLE_SIZE;
  const mayBeCopy = (file: Entry): boolean =>
    isUnmistakable(file) || (isFamily(file) && (isLong || isBornSince(file, checkpoint.firstSeen)));
  const rotated = inOrder(files.filter((file) => isRotatedOut(file) && mayBeCopy(file)));
  const search = { checkpoint, isLong, rotated, held: files.filter((file) => file.isHeld) };
  return new Set([...own, ...Object.values(HOLDERS).flatMap((rule) => rule(search))]);
}

export function* findCheckpoint(
  { files, unlisted }: Listing,
  checkpoint: Checkpoint,
): Asking<Decision> {
  let unreadable = unlisted;
  for (const file of candidatesOf(files, checkpoint)) {
    const answer = yield { file, against: "checkpoint" };
    if (answer === "same") {
      const mayBeRefilled = file.isOwn && file.isLive;
      const copy = mayBeRefilled && (yield* copyBeforeRefill(file, files, checkpoint));
      return { action: "goOn", file: copy || file };
    }
    if (typeof answer !== "string") unreadable ??= { path: file.path, error: answer };
  }
  // A link that is missing for now may yet show where the files are.
  if (!files.some((file) => file.isHeld)) return { action: "wait" };
  return { action: "giveUp", gaps: [gapOfLostCheckpoint(unreadable)] };
}
