// Answers what `decide` asks about a file's content.
import { holdsAt } from "@ft/encoding";
import { errorCode } from "@ft/internal";
import { type Checkpoint, digest, startsAlike } from "../checkpoint.js";
import type { Answer } from "../decide/entry.js";
import { type Fingerprint, SAMPLE_SIZE } from "../fingerprint.js";
import { type Content, sampleBefore } from "./content.js";
import type { Listed } from "./listing.js";
import type { LogFile } from "./log-file.js";

/**
 * The fingerprint at a checkpoint's place, if the content, which starts with `head`, has that
 * place.
 */
export async function fingerprintAt(
  content: Content,
  head: Uint8Array,
  checkpoint: Checkpoint,
): Promise<Fingerprint | null> {
  const { offset } = checkpoint;
  const tail = startsAlike(head, checkpoint) && (await sampleBefore(content, offset));
  return tail && digest(tail) === checkpoint.tail ? { offset, head, tail } : null;
}

export async function compareWithFile(
  content: Content,
  file: Listed,
  original: Listed,
): Promise<Answer> {
  const head = await sampleBefore(content, SAMPLE_SIZE);
  // One that is being compressed may have nothing to show yet.
  if (head.length === 0 && errorCode(content.damage) !== "Z_BUF_ERROR")
    return content.damage ?? "empty";
  const source = original.open as LogFile;
  if (source.isClosed || !holdsAt(source.sample(0, SAMPLE_SIZE), 0, head)) return "different";
  const length = await content.measure();
  const tail = await sampleBefore(content, length);
  if (source.isClosed || !holdsAt(source.fingerprintAt(length).tail, 0, tail)) return "different";
  const hasGrown = content.file.refresh().size !== file.size;
  return length >= original.size && !hasGrown && !content.damage ? "same" : "start";
}

export async function compareWithCheckpoint(
  content: Content,
  checkpoint: Checkpoint | null,
): Promise<Answer> {
  const head = await sampleBefore(content, SAMPLE_SIZE);
  if (!checkpoint) return head.length > 0 ? "different" : (content.damage ?? "empty");
  if (await fingerprintAt(content, head, checkpoint)) return "same";
  // Damage matters only in a file that might have been the one.
  return ((head.length === 0 || startsAlike(head, checkpoint)) && content.damage) || "different";
}
