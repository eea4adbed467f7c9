// The fast paths of FdWriter: small things written as bytes, with no call into the runtime.

/** Up to this length, a loop copies ASCII faster than `Buffer#write` starts. */
export const SHORT_TEXT = 32;
/** The bytes of -2147483648. */
export const LONGEST_INT32 = 11;

/** Writes `text` at `at` if it is short and ASCII, and says whether it did. There must be room. */
export function writeShortAscii(buffer: Uint8Array, at: number, text: string): boolean {
  if (text.length > SHORT_TEXT) return false;
  for (let i = 0; i < text.length; i++) {
    const code = text.charCodeAt(i);
    if (code >= 0x80) return false;
    buffer[at + i] = code;
  }
  return true;
}

/** Writes a 32-bit integer in decimal at `at`, and gives its length. There must be room. */
export function writeInt32(buffer: Uint8Array, at: number, n: number): number {
  const sign = n < 0 ? 1 : 0;
  let rest = Math.abs(n) >>> 0;
  let length = sign + 1;
  for (let bound = 10; bound <= rest; bound *= 10) length++;
  buffer[at] = 0x2d;
  for (let i = at + length - 1; i >= at + sign; i--) {
    const tens = (rest / 10) >>> 0;
    buffer[i] = 0x30 + rest - tens * 10;
    rest = tens;
  }
  return length;
}
