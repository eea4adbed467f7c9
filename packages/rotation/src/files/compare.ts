// Answers what `decide` asks about a file's content.
import { holdsAt } from "@ft/encoding";
import { errorCode } from "@ft/internal";
import { type Checkpoint, digest } from "./checkpoint.js";
import { type Content, sampleBefore } from "./content.js";
import type { Answer } from "./decide.js";
import type { Listed } from "./listing.js";
import type { LogFile } from "./log-file.js";
import { type Mark, SAMPLE_SIZE } from "./mark.js";

/** The mark at a checkpoint's place, if the content, which starts with `head`, has that place. */
export async function markAt(
  content: Content,
  head: Uint8Array,
  point: Checkpoint,
): Promise<Mark | null> {
  const { offset } = point;
  const tail = startsAlike(head, point) && (await sampleBefore(content, offset));
  return tail && digest(tail) === point.tail ? { offset, head, tail } : null;
}

export const startsAlike = (head: Uint8Array, point: Checkpoint): boolean =>
  digest(head.subarray(0, point.headSize)) === point.head;

export async function compareWithFile(
  content: Content,
  file: Listed,
  original: Listed,
): Promise<Answer> {
  const head = await sampleBefore(content, SAMPLE_SIZE);
  // One that is being packed may have nothing to show yet.
  if (head.length === 0 && errorCode(content.damage) !== "Z_BUF_ERROR")
    return content.damage ?? "empty";
  const source = original.open as LogFile;
  if (source.isClosed || !holdsAt(source.sample(0, SAMPLE_SIZE), 0, head)) return "different";
  const length = await content.measure();
  const tail = await sampleBefore(content, length);
  if (source.isClosed || !holdsAt(source.markAt(length).tail, 0, tail)) return "different";
  const hasGrown = content.file.refresh().size !== file.size;
  return length >= original.size && !hasGrown && !content.damage ? "same" : "start";
}

export async function compareWithPoint(
  content: Content,
  point: Checkpoint | null,
): Promise<Answer> {
  const head = await sampleBefore(content, SAMPLE_SIZE);
  if (!point) return head.length > 0 ? "different" : (content.damage ?? "empty");
  if (await markAt(content, head, point)) return "same";
  // Damage matters only in a file that might have been the one.
  return ((head.length === 0 || startsAlike(head, point)) && content.damage) || "different";
}
