import { isTrail, LF } from "@ft/encoding";
import { memcount } from "@ft/mem";

/** A place in the input. It is worked out a window at a time, or when it is asked for. */
export interface Position {
  readonly lineNumber: number;
  /** How many bytes of UTF-8 lie before it. */
  readonly offset: number;
  /** How many bytes those are in the source, not counting a byte-order mark. */
  readonly sourceOffset: number;
}

export const START: Position = { lineNumber: 1, offset: 0, sourceOffset: 0 };

/** The position after some more UTF-8, which the source has in code units of `unit` bytes. */
export function positionAfter(position: Position, text: Uint8Array, unit: number): Position {
  let { sourceOffset } = position;
  if (unit === 1) sourceOffset += text.length;
  else for (const byte of text) if (!isTrail(byte)) sourceOffset += byte >= 0xf0 ? 4 : unit;
  return {
    lineNumber: position.lineNumber + memcount(text, LF),
    offset: position.offset + text.length,
    sourceOffset,
  };
}
