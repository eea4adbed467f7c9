import { memcount } from "@ft/mem";
import { isTrail } from "./cursor.js";

/** A line number and an offset in the source. They are worked out only when they are asked for. */
export class Whereabouts {
  lineNumber = 1;
  /** How many bytes of the source lie before the place, not counting a byte-order mark. */
  size = 0;

  copy(): Whereabouts {
    return Object.assign(new Whereabouts(), this);
  }

  /** Moves past some UTF-8, which the source has in code units of `unit` bytes. */
  pass(text: Uint8Array, unit: number): this {
    this.lineNumber += memcount(text, 0x0a);
    if (unit === 1) this.size += text.length;
    else for (const byte of text) if (!isTrail(byte)) this.size += byte >= 0xf0 ? 4 : unit;
    return this;
  }
}
