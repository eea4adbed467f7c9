import type { Sign } from "@ft/encoding";

/** The input is not text from some line on. Its message goes on from "line 3 (at byte 70)". */
export class NotText extends Error {
  constructor({ cause }: Sign) {
    super(`${cause}. A Scanner reads UTF-8, and UTF-16 or UTF-32 with a byte-order mark`);
  }
}
