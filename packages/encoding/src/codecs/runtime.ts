import { findBuiltin } from "@ft/internal";
import { type Codec, type Decoded, type DecoderClass, Undecodable } from "./codec.js";

/** Node's decoders call a much longer input invalid, so it goes to them in pieces. */
export const LONGEST_PIECE = 0x1000000;

/** jest's jsdom hides the global, but not Node's module. */
export function runtimeDecoder(): DecoderClass {
  return (
    globalThis.TextDecoder ?? findBuiltin<typeof globalThis>("util")?.TextDecoder ?? TextDecoder
  );
}

type Decoder = InstanceType<DecoderClass>;

/** Leaves the work to a `TextDecoder`: the runtime's, or one that the user has passed. */
export class RuntimeCodec implements Codec {
  readonly isStandard: boolean;
  readonly #label: string;
  readonly #given: DecoderClass | undefined;
  /** The strict decoder and the lenient one. */
  readonly #decoders: (Decoder | undefined)[] = [];

  constructor(label: string, given?: DecoderClass) {
    this.isStandard = given === undefined;
    this.#label = label;
    this.#given = given;
  }

  decode(bytes: Uint8Array, replace: boolean): Decoded {
    const decoder = this.#decoders[Number(replace)] ?? this.#create(replace);
    // It is out of reach while it runs, and stays so if it throws: it may hold part of a character.
    this.#decoders[Number(replace)] = undefined;
    const text = run(decoder, bytes, false);
    if (typeof text === "string") this.#decoders[Number(replace)] = decoder;
    return text;
  }

  decodeStart(bytes: Uint8Array, replace: boolean): Decoded {
    return run(this.#create(replace), bytes, true);
  }

  #create(replace: boolean): Decoder {
    return new (this.#given ?? runtimeDecoder())(this.#label, { fatal: !replace, ignoreBOM: true });
  }
}

function run(decoder: Decoder, bytes: Uint8Array, stream: boolean): Decoded {
  try {
    let text = "";
    let at = 0;
    for (; bytes.length - at > LONGEST_PIECE; at += LONGEST_PIECE) {
      text += decoder.decode(bytes.subarray(at, at + LONGEST_PIECE), { stream: true });
    }
    return text + decoder.decode(at > 0 ? bytes.subarray(at) : bytes, { stream });
  } catch (error) {
    // Only bad data is a TypeError. It may be of another realm.
    if ((error as Error).name !== "TypeError") throw error;
    return Undecodable.Invalid;
  }
}
