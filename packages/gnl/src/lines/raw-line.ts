import type { Codec, Decoded } from "@ft/encoding";

/** The bytes of one line. */
export interface RawLine {
  /** With the terminator if that is kept, unless the line is truncated. */
  bytes: Uint8Array;
  /** For a truncated line: what is kept of its terminator. */
  ending: Uint8Array | null;
  /** Whether the input ends with these bytes, and without a terminator. */
  isUnfinished: boolean;
}

/** A truncated line is cut back to a whole character. */
export function textOf({ bytes, ending }: RawLine, codec: Codec, replace: boolean): Decoded {
  if (!ending) return codec.decode(bytes, replace);
  const text = codec.decodeStart(bytes, replace);
  if (typeof text !== "string") return text;
  const terminator = codec.decode(ending, replace);
  return typeof terminator === "string" ? text + terminator : terminator;
}
