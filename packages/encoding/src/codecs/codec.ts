/** Why bytes have no text. */
export enum Undecodable {
  Invalid,
  /** They may be a character, but the runtime's table lacks it. No replacement is right. */
  NotInTable,
}

export type Decoded = string | Undecodable;

/** Decodes one encoding. No call depends on an earlier one, and none drops a byte-order mark. */
export interface Codec {
  /** With `replace`, invalid bytes become U+FFFD. */
  decode(bytes: Uint8Array, replace: boolean): Decoded;
  /** Like `decode`, but leaves out a character that the end of `bytes` cuts short. */
  decodeStart(bytes: Uint8Array, replace: boolean): Decoded;
  /**
   * Whether ASCII means itself, and no code unit gives more than one of UTF-16's. That is not
   * known of a user's decoder.
   */
  readonly isStandard: boolean;
}

/** A class like `TextDecoder`. Its `decode` throws a `TypeError` for bad bytes if `fatal` is set. */
export type DecoderClass = new (
  label: string,
  options?: { fatal?: boolean; ignoreBOM?: boolean },
) => {
  readonly encoding?: string;
  decode(bytes: Uint8Array, options?: { stream?: boolean }): string;
};

/** The most arguments that a call is sure to take. */
const MOST_ARGUMENTS = 0x2000;

/** The string of the first `count` UTF-16 units. */
export function textOfUnits(units: Uint16Array, count: number): string {
  let text = "";
  for (let at = 0; at < count; at += MOST_ARGUMENTS) {
    const piece = units.subarray(at, Math.min(at + MOST_ARGUMENTS, count));
    text += String.fromCharCode.apply(null, piece as unknown as number[]);
  }
  return text;
}
