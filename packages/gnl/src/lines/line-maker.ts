import {
  type Codec,
  type Decoded,
  type FallbackCodec,
  findUtf8Pair,
  isMultiByte,
} from "@ft/encoding";
import { node } from "@ft/internal";
import { memdup, memjoin } from "@ft/mem";
import { BLOCK_SIZE } from "../simd/kernel.js";
import { type Block, endOfLine, isSparse, startOfLine } from "./block.js";
import type { Format } from "./format.js";
import { type RawLine, textOf } from "./raw-line.js";
import type { Line, MakeRules } from "./rules.js";
import { measureUtf8, scaleDown, searchText } from "./text-bounds.js";

/** A block's lines: each by itself, or all in one text to be sliced as they are returned. */
export type Made = Line[] | { text: string; bounds: Int32Array };

/** Whether any line is valid UTF-8 beyond ASCII, which a code page would misread. */
function hasUtf8Line({ bytes, size, bounds }: Block, utf8: Codec): boolean {
  const lines = bytes.subarray(0, size);
  let line = 0;
  for (let at = findUtf8Pair(lines, 0); at >= 0; ) {
    while (startOfLine(bounds, line + 1) <= at) line++;
    const [start, end] = [startOfLine(bounds, line), startOfLine(bounds, line + 1)];
    if (typeof utf8.decode(lines.subarray(start, end), false) === "string") return true;
    at = findUtf8Pair(lines, end);
  }
  return false;
}

/** Turns bytes into what the user gets. Nothing that it makes shares the window's memory. */
export class LineMaker {
  readonly #format: Format;
  readonly #rules: MakeRules;
  readonly #keepEnds: boolean;

  constructor(format: Format, rules: MakeRules, keepEnds: boolean) {
    this.#format = format;
    this.#rules = rules;
    this.#keepEnds = keepEnds;
  }

  one(cut: RawLine): Line | Decoded {
    const { codec } = this.#format;
    if (codec) return textOf(cut, codec, this.#rules.replace);
    return cut.ending ? memjoin(cut.bytes, cut.ending) : memdup(cut.bytes);
  }

  /** The block's wanted lines, or `null` if one of them does not decode. */
  many(block: Block): Made | null {
    const { codec, encoding, fallback, unit, terminatorText } = this.#format;
    const { size } = block;
    const goesByLine = this.#rules.detach || isSparse(block) || size > BLOCK_SIZE;
    if (!codec) return goesByLine ? this.#copies(block) : this.#views(block);
    if (node && block.isAscii && unit === 1 && codec.isStandard) {
      const { latin1Slice } = node.Buffer.prototype;
      return goesByLine
        ? this.#each(block, (start, end) => latin1Slice.call(block.bytes, start, end))
        : { text: latin1Slice.call(block.bytes, 0, size), bounds: block.bounds };
    }
    if (goesByLine || terminatorText === null) return this.#decodedCopies(block, codec);
    return fallback
      ? this.#decodedWithFallback(block, fallback)
      : this.#decodedTogether(block, codec, encoding, this.#rules.replace);
  }

  /** The lines are decoded together if they are all in one of the two encodings. */
  #decodedWithFallback(block: Block, fallback: FallbackCodec): Made | null {
    const { utf8, codePage, encoding } = fallback;
    return (
      this.#decodedTogether(block, utf8, "utf-8", false) ??
      (hasUtf8Line(block, utf8)
        ? this.#decodedCopies(block, fallback)
        : this.#decodedTogether(block, codePage, encoding, this.#rules.replace))
    );
  }

  #decodedTogether(block: Block, codec: Codec, encoding: string, replace: boolean): Made | null {
    const { unit } = this.#format;
    const bytes = block.bytes.subarray(0, block.size);
    const valid = codec.decode(bytes, false);
    // A lenient East Asian decoder may take a newline for the rest of a broken character.
    const mayReplace = replace && codec.isStandard && !isMultiByte(encoding);
    const text = typeof valid !== "string" && mayReplace ? codec.decode(bytes, true) : valid;
    if (typeof text !== "string") return null;
    if (codec.isStandard && text.length * unit === bytes.length) {
      return { text, bounds: scaleDown(block, unit) };
    }
    const isUtf8 = codec.isStandard && encoding === "utf-8" && typeof valid === "string";
    const bounds =
      block.simd && isUtf8 ? measureUtf8(block.simd, block) : searchText(block, text, this.#format);
    return { text, bounds };
  }

  #views(block: Block): Line[] {
    const { buffer } = memdup(block.bytes, block.size);
    return this.#each(block, (start, end) => new Uint8Array(buffer, start, end - start));
  }

  #copies(block: Block): Line[] {
    return this.#each(block, (start, end) => block.bytes.slice(start, end));
  }

  #decodedCopies(block: Block, codec: Codec): Line[] | null {
    const { replace } = this.#rules;
    const texts = this.#each(block, (start, end) =>
      codec.decode(block.bytes.subarray(start, end), replace),
    );
    return texts.every((text) => typeof text === "string") ? texts : null;
  }

  #each<T>({ bounds, kept, wanted }: Block, make: (start: number, end: number) => T): T[] {
    const made: T[] = new Array(wanted);
    for (let i = 0; i < wanted; i++) {
      const line = kept === null ? i : kept[i];
      made[i] = make(startOfLine(bounds, line), endOfLine(bounds, line, this.#keepEnds));
    }
    return made;
  }
}
