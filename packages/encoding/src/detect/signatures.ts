// What the first bytes of an input say about all of it.
import { isUnicode } from "../unicode.js";

type Signature = [name: string, bytes: string];

/** UTF-32LE's mark starts with UTF-16LE's, so it comes first. */
const MARKS: Signature[] = [
  ["utf-8", "\xef\xbb\xbf"],
  ["utf-32le", "\xff\xfe\0\0"],
  ["utf-32be", "\0\0\xfe\xff"],
  ["utf-16le", "\xff\xfe"],
  ["utf-16be", "\xfe\xff"],
];

/** "?" is any character, and "_" is any of zstd's 16 kinds of frame to skip. bzip2 and zip may be empty. */
const COMPRESSIONS: Signature[] = [
  ["gzip", "\x1f\x8b"],
  ["zstd", "\x28\xb5\x2f\xfd"],
  ["zstd", "_\x2a\x4d\x18"],
  ["xz", "\xfd7zXZ"],
  ["bzip2", "BZh?1AY&SY"],
  ["bzip2", "BZh?\x17rE8P"],
  ["zip", "PK\x03\x04"],
  ["zip", "PK\x05\x06"],
];

function fits(byte: number, char: string): boolean {
  return char === "_" ? byte >> 4 === 5 : char === "?" ? byte > 0x20 : byte === char.charCodeAt(0);
}

/** The first that `head` starts with, or `null`; `undefined` if only more bytes can tell. */
function match(
  signatures: Signature[],
  head: Uint8Array,
  ended: boolean,
): Signature | null | undefined {
  for (let i = 0; i < signatures.length; i++) {
    const bytes = signatures[i][1];
    const size = Math.min(bytes.length, head.length);
    let at = 0;
    while (at < size && fits(head[at], bytes[at])) at++;
    if (at === bytes.length) return signatures[i];
    if (at === size && !ended) return undefined;
  }
  return null;
}

export interface Bom {
  encoding: string;
  length: number;
}

/**
 * The encoding of an input that starts with `head`, and the length of the mark to drop;
 * `undefined` if only more bytes can tell. A mark wins over a legacy encoding that is `given`,
 * and corrects only the byte order of a Unicode one.
 */
export function readBom(
  head: Uint8Array,
  ended: boolean,
  given: string | undefined,
): Bom | undefined {
  let marks = given === "bytes" ? [] : MARKS;
  if (given && isUnicode(given))
    marks = MARKS.filter(([name]) => given.startsWith(name.slice(0, 6)));
  const mark = match(marks, head, ended);
  if (mark === undefined) return undefined;
  return { encoding: mark?.[0] ?? given ?? "utf-8", length: mark?.[1].length ?? 0 };
}

/** The name of the compressed format, or `null`; `undefined` if only more bytes can tell. */
export function compressionOf(head: Uint8Array, ended: boolean): string | null | undefined {
  const compression = match(COMPRESSIONS, head, ended);
  return compression === null ? null : compression?.[0];
}
