import { toBytes } from "@ft/internal";
import type { Style } from "./style.js";

/** Output as UTF-8. It keeps the first `room` bytes, and only counts the rest. */
export class ByteOutput {
  length = 0;
  readonly #style: Style;
  readonly #fn: string;
  readonly #room: number;
  #memory: Uint8Array | undefined;

  constructor(style: Style, fn: string, room: number) {
    this.#style = style;
    this.#fn = fn;
    this.#room = room;
  }

  get kept(): Uint8Array {
    return this.#memory?.subarray(0, Math.min(this.length, this.#room)) ?? new Uint8Array(0);
  }

  /** `bytes` become its own, and must not be changed later. */
  addBytes(bytes: Uint8Array): void {
    const at = this.length;
    this.length += bytes.length;
    const end = Math.min(this.length, this.#room);
    if (at >= end) return;
    if (!this.#memory) {
      this.#memory = bytes;
      return;
    }
    if (end > this.#memory.length) {
      const larger = new Uint8Array(Math.min(Math.max(end, 2 * at), this.#room));
      larger.set(this.#memory);
      this.#memory = larger;
    }
    this.#memory.set(bytes.subarray(0, end - at), at);
  }

  addText(text: string): void {
    this.addBytes(toBytes(this.#fn, "the output", this.#style.encodable(this.#fn, text)));
  }

  /** As `addText`, but a first half of a surrogate pair at the end is given back, to await its second. */
  addUnfinished(text: string): string {
    const last = text.charCodeAt(text.length - 1);
    const isHalf = last >= 0xd800 && last <= 0xdbff;
    this.addText(isHalf ? text.slice(0, -1) : text);
    return isHalf ? text.slice(-1) : "";
  }
}
