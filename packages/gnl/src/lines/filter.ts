// The `containing` option.

import {
  type Codec,
  type Decoded,
  type FallbackCodec,
  isMultiByte,
  isUnicode,
  spell,
} from "@ft/encoding";
import type { Text } from "@ft/internal";
import { memjoin } from "@ft/mem";
import { addressOf, KEPT_AT, LARGEST_BLOCK, LONGEST_NEEDLE, NEEDLE_AT } from "../simd/kernel.js";
import { type Block, endOfLine, startOfLine } from "./block.js";
import { Finder } from "./finder.js";
import type { Format } from "./format.js";
import { type RawLine, textOf } from "./raw-line.js";

export interface Filter {
  matches(line: RawLine): boolean;
  /** Sets a block's `kept` and `wanted`. */
  narrow(block: Block): void;
}

let simdKept: Int32Array | undefined;

function keep(
  block: Block,
  matches: (start: number, end: number) => boolean,
  keepEnds: boolean,
): void {
  const { bounds, lines } = block;
  const kept = new Int32Array(lines);
  block.kept = kept;
  block.wanted = 0;
  for (let line = 0; line < lines; line++) {
    if (matches(startOfLine(bounds, line), endOfLine(bounds, line, keepEnds)))
      kept[block.wanted++] = line;
  }
}

/** Searches the bytes. A match starts at a multiple of `unit`. */
class ByteFilter implements Filter {
  readonly #needle: Uint8Array;
  readonly #finder: Finder;
  readonly #unit: number;
  readonly #keepEnds: boolean;

  constructor(needle: Uint8Array, unit: number, keepEnds: boolean) {
    this.#needle = needle;
    this.#finder = new Finder(needle, unit);
    this.#unit = unit;
    this.#keepEnds = keepEnds;
  }

  matches({ bytes, ending }: RawLine): boolean {
    // A truncated line loses the part of a unit that it ends with.
    const whole = bytes.subarray(0, bytes.length - (bytes.length % this.#unit));
    return this.#find(ending ? memjoin(whole, ending) : bytes, 0) < Infinity;
  }

  narrow(block: Block): void {
    const needle = this.#needle;
    const { simd } = block;
    if (simd && needle.length <= LONGEST_NEEDLE) {
      simdKept ??= new Int32Array(simd.heap.buffer, KEPT_AT, LARGEST_BLOCK);
      simd.heap.set(needle, NEEDLE_AT);
      const address = addressOf(simd, block.bytes);
      block.kept = simdKept;
      block.wanted = simd.select(
        address,
        block.lines,
        needle.length,
        this.#unit - 1,
        this.#keepEnds ? 4 : 0,
      );
      return;
    }
    const bytes = block.bytes.subarray(0, block.size);
    let match = -1;
    const matches = (start: number, end: number): boolean => {
      if (match < start) match = this.#find(bytes, start);
      return match + needle.length <= end;
    };
    keep(block, matches, this.#keepEnds);
  }

  /** The first match from `from` on, or `Infinity`. */
  #find(bytes: Uint8Array, from: number): number {
    this.#finder.restart();
    const at = this.#finder.next({ data: bytes, origin: 0 }, from);
    return at < 0 ? Infinity : at;
  }
}

/** Searches the text, where its bytes cannot tell. Bad bytes are U+FFFD to it, and never throw. */
function textFilter(needle: string, codec: Codec, keepEnds: boolean): Filter {
  // A line that the runtime's table cannot read may hold anything, so it goes on to be rejected.
  const holds = (text: Decoded): boolean => typeof text !== "string" || text.includes(needle);
  return {
    matches: (line): boolean => holds(textOf(line, codec, true)),
    narrow: (block): void =>
      keep(
        block,
        (start, end) => holds(codec.decode(block.bytes.subarray(start, end), true)),
        keepEnds,
      ),
  };
}

/**
 * For text beyond ASCII, with a fallback. Either spelling may stand for other characters in a line
 * of the other encoding, so the bytes only say which lines to decode, and the text decides.
 */
function fallbackFilter(needle: string, fallback: FallbackCodec, keepEnds: boolean): Filter {
  const { utf8, codePage, encoding } = fallback;
  const byText = textFilter(needle, fallback, keepEnds);
  if (!codePage.isStandard || needle.includes("\ufffd")) return byText;
  const spellings = [...spell(needle, "utf-8", utf8), ...spell(needle, encoding, codePage)];
  const byBytes = spellings.map((bytes) => new ByteFilter(bytes, 1, keepEnds));
  return {
    matches: (line): boolean => byBytes.some((each) => each.matches(line)) && byText.matches(line),
    narrow(block): void {
      const candidates = new Set<number>();
      for (const each of byBytes) {
        each.narrow(block);
        for (let i = 0; i < block.wanted; i++) candidates.add((block.kept as Int32Array)[i]);
      }
      const { bytes, bounds } = block;
      const holds = (line: number): boolean => {
        const own = bytes.subarray(startOfLine(bounds, line), endOfLine(bounds, line, keepEnds));
        return byText.matches({ bytes: own, ending: null, isUnfinished: false });
      };
      block.kept = Int32Array.from(candidates).sort().filter(holds);
      block.wanted = block.kept.length;
    },
  };
}

export function filterOf(
  needle: Text | undefined,
  format: Format,
  keepEnds: boolean,
): Filter | null {
  if (needle === undefined || needle.length === 0) return null;
  if (typeof needle !== "string") return new ByteFilter(needle, 1, keepEnds);
  const { encoding, codec, fallback, unit } = format;
  if (fallback && /[\x80-\uffff]/.test(needle)) return fallbackFilter(needle, fallback, keepEnds);
  if (!codec) return new ByteFilter(spell(needle, encoding, null)[0], 1, keepEnds);
  // In a multi-byte code page the bytes may be parts of other characters. U+FFFD has many spellings.
  const isSimple = isUnicode(encoding) || (codec.isStandard && !isMultiByte(encoding));
  const spellings = isSimple && !needle.includes("\ufffd") ? spell(needle, encoding, codec) : [];
  return spellings.length === 1
    ? new ByteFilter(spellings[0], unit, keepEnds)
    : textFilter(needle, codec, keepEnds);
}
