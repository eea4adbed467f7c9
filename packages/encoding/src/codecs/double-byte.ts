// Node's East Asian decoders are not the Encoding Standard's. Where one rejects its input or gives
// a character that it is known to get wrong, the input is read again, a character at a time.
import { eucJpTrails, pairTrails, shiftJisTrails, within } from "../lead-bytes.js";
import { type Codec, type Decoded, Undecodable } from "./codec.js";
import { RuntimeCodec } from "./runtime.js";

/** The runtime's text for a sequence of bytes, given as one number. */
type Ask = (code: number) => Decoded;

interface Dialect {
  /** Matches all that the runtime may have got wrong. */
  doubtful: RegExp;
  /** How many bytes follow the first, in a character that starts with these two. */
  trailsOf(lead: number, second: number): number;
  /** The standard's text for such a sequence. */
  textOf(code: number, ask: Ask): Decoded;
}

const isPrivate = (text: Decoded): boolean =>
  typeof text === "string" && /[\ue000-\uf8ff]/.test(text);

const SHIFT_JIS: Dialect = {
  // biome-ignore lint/suspicious/noControlCharactersInRegex: Node swaps these three.
  doubtful: /[\x1a\x1c\x7f]/,
  trailsOf: shiftJisTrails,
  textOf: (code, ask) => (code === 0x80 ? "\x80" : ask(code)),
};

const EUC_JP: Dialect = {
  doubtful: /[\x80-\x9f¢£¬Ⅰ-ⅹ㈱]/,
  trailsOf: (lead, second) =>
    lead === 0x8f && !within(second, 0xa1, 0xfe) ? 1 : eucJpTrails(lead),
  textOf: (code, ask) =>
    code < 0x100 || within(code, 0x8ee0, 0x8eff) || code >> 8 === 0x8ff3
      ? Undecodable.Invalid
      : ask(code),
};

const BIG5: Dialect = {
  doubtful: /[\x80\u2593\ue000-\uf8ff]/,
  trailsOf: pairTrails,
  textOf(code, ask): Decoded {
    if (code < 0x8740) return Undecodable.Invalid;
    if (within(code, 0xa3c0, 0xa3df)) return String.fromCharCode(0x2400 + code - 0xa3c0);
    if (code === 0xa3e0) return "\u2421";
    if (code === 0xf9fe) return "\uffed";
    // Node has private characters for the 5,058 of Hong Kong's supplement.
    const text = ask(code);
    return isPrivate(text) ? Undecodable.NotInTable : text;
  },
};

let extraSyllables: string[] | undefined;

/** Windows gives the Hangul syllables that EUC-KR lacks, in order, to the codes that it leaves. */
function extraSyllable(lead: number, trail: number, ask: Ask): Decoded {
  if (!extraSyllables) {
    const basic = new Set<Decoded>();
    for (let row = 0xb0; row <= 0xc8; row++) {
      for (let cell = 0xa1; cell <= 0xfe; cell++) basic.add(ask((row << 8) | cell));
    }
    const all = Array.from({ length: 11_172 }, (_, i) => String.fromCharCode(0xac00 + i));
    extraSyllables = all.filter((syllable) => !basic.has(syllable));
  }
  // A row runs through the capitals, the small letters, and then from 0x81 up.
  let column = trail - 0x81 + 52;
  if (within(trail, 0x41, 0x5a)) column = trail - 0x41;
  else if (within(trail, 0x61, 0x7a)) column = trail - 0x61 + 26;
  else if (!within(trail, 0x81, 0xfe)) return Undecodable.Invalid;
  const rowStart = lead <= 0xa0 ? (lead - 0x81) * 178 : 32 * 178 + (lead - 0xa1) * 84;
  return extraSyllables[rowStart + column] ?? Undecodable.Invalid;
}

const EUC_KR: Dialect = {
  doubtful: /[\x80-\x9f\ue000-\uf8ff]/,
  trailsOf: pairTrails,
  textOf(code, ask): Decoded {
    if (code < 0x100) return Undecodable.Invalid;
    if (code < 0xa100 || (code & 0xff) < 0xa1) return extraSyllable(code >> 8, code & 0xff, ask);
    if (code === 0xa2e6 || code === 0xa2e7) return "€®"[code - 0xa2e6];
    const text = ask(code);
    return isPrivate(text) ? Undecodable.Invalid : text;
  },
};

export const DIALECTS: Record<string, Dialect> = {
  shift_jis: SHIFT_JIS,
  "euc-jp": EUC_JP,
  big5: BIG5,
  "euc-kr": EUC_KR,
};

/** The bytes of a sequence that is given as one number. */
export function bytesOfCode(code: number): Uint8Array {
  return Uint8Array.of(code >> 16, code >> 8, code).subarray(
    code > 0xffff ? 0 : code > 0xff ? 1 : 2,
  );
}

export class DoubleByteCodec implements Codec {
  readonly isStandard: boolean = true;
  readonly #runtime: Codec;
  readonly #dialect: Dialect;
  readonly #known: Map<number, Decoded> = new Map();

  constructor(encoding: string) {
    this.#runtime = new RuntimeCodec(encoding);
    this.#dialect = DIALECTS[encoding];
  }

  decode(bytes: Uint8Array, replace: boolean): Decoded {
    const text = this.#runtime.decode(bytes, false);
    const isSure = typeof text === "string" && !this.#dialect.doubtful.test(text);
    return isSure ? text : this.#walk(bytes, replace, "\ufffd");
  }

  decodeStart(bytes: Uint8Array, replace: boolean): Decoded {
    return this.#walk(bytes, replace, "");
  }

  /** `unfinished` stands for a character that the end cuts short. */
  #walk(bytes: Uint8Array, replace: boolean, unfinished: string): Decoded {
    let text = "";
    for (let at = 0; at < bytes.length; ) {
      const size = 1 + this.#dialect.trailsOf(bytes[at], bytes[at + 1]);
      if (at + size > bytes.length)
        return replace || !unfinished ? text + unfinished : Undecodable.Invalid;
      let code = 0;
      for (const end = at + size; at < end; at++) code = (code << 8) | bytes[at];
      const char = code < 0x80 ? String.fromCharCode(code) : this.#lookUp(code);
      if (char === Undecodable.NotInTable || (char === Undecodable.Invalid && !replace))
        return char;
      text += char === Undecodable.Invalid ? "\ufffd" : char;
      // An ASCII byte is never lost in the error before it.
      if (char === Undecodable.Invalid && size > 1 && bytes[at - 1] < 0x80) at--;
    }
    return text;
  }

  #lookUp(code: number): Decoded {
    let text = this.#known.get(code);
    if (text === undefined) {
      text = this.#dialect.textOf(code, (each) => this.#runtime.decode(bytesOfCode(each), false));
      this.#known.set(code, text);
    }
    return text;
  }
}
