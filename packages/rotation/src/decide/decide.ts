// What to read next, or that there is a gap: a pure function of a listing and a checkpoint. A
// file's content is costly to learn, so it is asked for with a `yield`, only where it matters.
// Each rule in this folder names the writer that needs it, and the test that fails without it.
import type { Checkpoint } from "../checkpoint.js";
import { withoutHalfCompressed } from "./copies.js";
import type { Asking, Decision, Listing } from "./entry.js";
import { findCheckpoint } from "./find-checkpoint.js";
import { findNext } from "./find-next.js";

export function decide(listing: Listing, checkpoint: Checkpoint): Asking<Decision> {
  const find = checkpoint.state === "ended" ? findNext : findCheckpoint;
  return find({ ...listing, files: withoutHalfCompressed(listing.files) }, checkpoint);
}
