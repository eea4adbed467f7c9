import { joinBytes, type Text } from "@ft/internal";

/** How many parts are held apart before they are joined. */
export const BATCH = 1024;

function join(parts: Text[]): Text {
  return typeof parts[0] === "string" ? parts.join("") : joinBytes(parts as Uint8Array[]);
}

/** Joins parts of one kind, in memory that follows their length and not their number. */
export class Joiner {
  #count = 0;
  /** The first strings. For a few, `+` is much faster than an array. */
  #head = "";
  /** The batches that are joined, and then the parts that are not yet. */
  #parts: Text[] | null = null;
  #batches = 0;

  add(part: Text): void {
    if (typeof part === "string" && this.#count++ < BATCH) {
      this.#head += part;
      return;
    }
    this.#parts ??= [];
    if (this.#parts.push(part) === this.#batches + BATCH)
      this.#parts.push(join(this.#parts.splice(this.#batches++)));
  }

  text(): Text {
    if (!this.#parts) return this.#head;
    const rest = join(this.#parts);
    return typeof rest === "string" ? this.#head + rest : rest;
  }
}
