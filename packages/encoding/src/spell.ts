// From text to its bytes in an encoding, for what is searched for without decoding.

import { memjoin } from "@ft/mem";
import { encode } from "@ft/str";
import type { Codec } from "./codecs/codec.js";
import { bytesOfCode } from "./codecs/double-byte.js";
import { isMultiByte } from "./encodings.js";
import { unitOf } from "./unicode.js";

/** The most spellings that are searched for. A few characters have two or three. */
const MOST_SPELLINGS = 64;

function spellWide(text: string, unit: number, littleEndian: boolean): Uint8Array {
  const codes = (unit === 2 ? text.split("") : [...text]).map((char) => char.codePointAt(0) ?? 0);
  const view = new DataView(new ArrayBuffer(unit * codes.length));
  for (const [i, code] of codes.entries()) {
    if (unit === 2) view.setUint16(2 * i, code, littleEndian);
    else view.setUint32(4 * i, code, littleEndian);
  }
  return new Uint8Array(view.buffer);
}

/** Each sequence that may be a character, as a number, in groups that can be decoded at once. */
function* candidates(encoding: string, codec: Codec): Iterable<Uint8Array[]> {
  const row = (first: number, count: number): Uint8Array[] =>
    Array.from({ length: count }, (_, i) => bytesOfCode(first + i));
  yield row(0x80, 0x80);
  if (!isMultiByte(encoding) && codec.isStandard) return;
  for (let lead = 0x81; lead <= 0xfe; lead++) yield row((lead << 8) | 0x40, 0xbf);
  if (encoding !== "euc-jp") return;
  for (let second = 0xa1; second <= 0xfe; second++) yield row(0x8f00a1 | (second << 8), 0x5e);
}

/** gb18030 has four bytes for all the rest, in the order of their code points. */
function searchFourBytes(codec: Codec, char: string): Uint8Array[] {
  const sequence = (index: number): Uint8Array =>
    Uint8Array.of(
      0x81 + index / 12_600,
      0x30 + ((index / 1260) % 10),
      0x81 + ((index / 10) % 126),
      0x30 + (index % 10),
    );
  const code = char.codePointAt(0) ?? 0;
  const indexes = code > 0xffff ? [189_000 + code - 0x10000] : Array(39_420).keys();
  return Array.from(indexes, sequence).filter((bytes) => codec.decode(bytes, true) === char);
}

const found: WeakMap<Codec, Map<string, Uint8Array[]>> = /* @__PURE__ */ new WeakMap();

/** JavaScript has no encoder for code pages, so this tries every sequence on the decoder. */
function searchCodePage(encoding: string, codec: Codec, char: string): Uint8Array[] {
  if (char < "\x80") return [encode(char)];
  if (char === "\ufffd") return [];
  const known = found.get(codec) ?? new Map<string, Uint8Array[]>();
  found.set(codec, known);
  let spellings = known.get(char);
  if (spellings) return spellings;
  spellings = [];
  const space = Uint8Array.of(0x20);
  for (const group of candidates(encoding, codec)) {
    const all = codec.decode(memjoin(...group.flatMap((bytes) => [bytes, space])), true);
    if (typeof all === "string" && !all.includes(char)) continue;
    spellings.push(...group.filter((bytes) => codec.decode(bytes, true) === char));
  }
  if (encoding.startsWith("gb")) spellings.push(...searchFourBytes(codec, char));
  known.set(char, spellings);
  return spellings;
}

/** Every way to write `text`. There is none if a character is lacking, or if there are too many. */
export function spell(text: string, encoding: string, codec: Codec | null): Uint8Array[] {
  if (!codec || encoding === "utf-8") return [encode(text)];
  if (unitOf(encoding) > 1) return [spellWide(text, unitOf(encoding), encoding.endsWith("le"))];
  let spellings: Uint8Array[] = [new Uint8Array(0)];
  // ASCII spells itself, so a run of it goes in one step.
  for (const [char] of text.matchAll(/[^\x80-\u{10ffff}]+|./gsu)) {
    const ways = searchCodePage(encoding, codec, char);
    spellings = spellings.flatMap((before) => ways.map((way) => memjoin(before, way)));
    if (spellings.length > MOST_SPELLINGS) return [];
  }
  return spellings;
}
