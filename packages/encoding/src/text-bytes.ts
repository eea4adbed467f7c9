// The bytes that UTF-8 text has, and those that it has not.

export const LF = 0x0a;
export const CR = 0x0d;
export const REPLACEMENT = 0xfffd;

export const isNewline = (byte: number): boolean => byte === LF || byte === CR;

export const isTrail = (byte: number): boolean => (byte & 0xc0) === 0x80;

/** How many bytes a character has that starts with `lead`. A bad byte counts as one. */
export function sizeAfter(lead: number): number {
  if (lead < 0xc2 || lead > 0xf4) return 1;
  return lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
}

/** The code point of the `size` bytes at `at`. It does not check the trail bytes. */
export function codePointAt(bytes: Uint8Array, at: number, size: number): number {
  if (size === 1) return bytes[at] < 0x80 ? bytes[at] : REPLACEMENT;
  let code = bytes[at] & (0x7f >> size);
  for (let i = 1; i < size; i++) code = (code << 6) | (bytes[at + i] & 0x3f);
  return size === sizeAfter(bytes[at]) && code >= 0x80 ? code : REPLACEMENT;
}

/** A control character that text has no use for, unlike NUL, tab, the newlines and escape. */
export function isOddControl(byte: number): boolean {
  return byte > 0 && byte < 0x20 && byte !== 0x09 && byte !== 0x1b && !isNewline(byte);
}

export function hasOddControl(bytes: Uint8Array, from: number, to: number): boolean {
  for (let at = from; at < to; at++) if (isOddControl(bytes[at])) return true;
  return false;
}

/** A string with one character for each byte, for regular expressions to match. */
export function sampleOf(bytes: Uint8Array, from: number, to: number): string {
  return String.fromCharCode(...bytes.subarray(Math.max(from, 0), to));
}

/** Whether a sample is UTF-8 with no odd control, and no DEL. */
export function isText(sample: string): boolean {
  for (let at = 0; at < sample.length; ) {
    const lead = sample.charCodeAt(at++);
    let size = sizeAfter(lead);
    if (size === 1 && (lead >= 0x7f || isOddControl(lead))) return false;
    while (--size > 0) if (!isTrail(sample.charCodeAt(at++))) return false;
  }
  return true;
}

export function holdsAt(bytes: Uint8Array, at: number, sequence: Uint8Array): boolean {
  for (let i = 0; i < sequence.length; i++) if (bytes[at + i] !== sequence[i]) return false;
  return true;
}

/**
 * The index of the next lead byte that has a trail byte after it, or -1. All UTF-8 beyond ASCII has
 * such a pair, and text in a code page seldom has.
 */
export function findUtf8Pair(bytes: Uint8Array, from: number): number {
  const words = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  for (let at = from + 1; at < bytes.length; at++) {
    // Skips four bytes at a time, while none has the top bits 10.
    for (; at + 4 < bytes.length; at += 4) {
      const word = words.getInt32(at, true);
      if ((word & ~(word << 1) & 0x80808080) !== 0) break;
    }
    if (isTrail(bytes[at]) && sizeAfter(bytes[at - 1]) > 1) return at - 1;
  }
  return -1;
}
