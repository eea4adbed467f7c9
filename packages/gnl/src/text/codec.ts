import { badArgument } from "@ft/internal";
import { decode } from "@ft/str";

/** The standard name for the `encoding` option's label, or "bytes". */
export function encodingOf(fn: string, label: string | undefined): string {
  if (label === undefined) return "utf-8";
  if (label === "bytes") return label;
  const isString = typeof label === "string";
  try {
    if (isString) return new TextDecoder(label).encoding;
  } catch {
    // Reported below, under the option's name.
  }
  throw badArgument(fn, "encoding", 'a label that TextDecoder knows, or "bytes"', label, isString);
}

/** Decodes one encoding. No call depends on an earlier one, and none drops a byte-order mark. */
export class Codec {
  readonly #encoding: string;
  #strict: TextDecoder | undefined;
  #lenient: TextDecoder | undefined;

  constructor(encoding: string) {
    this.#encoding = encoding;
  }

  /** The text, or `null` if the bytes are invalid and may not be replaced. */
  decode(bytes: Uint8Array, replace: boolean): string | null {
    try {
      if (this.#encoding === "utf-8" && !replace) return decode(bytes);
      if (replace) this.#lenient ??= this.#decoder(true);
      else this.#strict ??= this.#decoder(false);
      const decoder = (replace ? this.#lenient : this.#strict) as TextDecoder;
      // Streaming, since Node 20 otherwise reads windows-1252 as ISO-8859-1.
      return decoder.decode(bytes, { stream: true }) + decoder.decode();
    } catch {
      // A decoder that threw may still hold part of a character.
      this.#strict = undefined;
      return null;
    }
  }

  /** Like `decode`, but leaves out a character that the end of `bytes` cuts short. */
  decodeStart(bytes: Uint8Array, replace: boolean): string | null {
    try {
      return this.#decoder(replace).decode(bytes, { stream: true });
    } catch {
      return null;
    }
  }

  #decoder(replace: boolean): TextDecoder {
    return new TextDecoder(this.#encoding, { fatal: !replace, ignoreBOM: true });
  }
}
