import type { Sign } from "./wrong-encoding.js";

/** The input is not text from some line on. Its message goes on from "line 3 (at byte 70)". */
export class NotText extends Error {
  constructor({ cause }: Sign) {
    super(cause);
  }
}
