import { type Codec, type Decoded, Undecodable } from "./codec.js";

/** Reads each input as UTF-8 if all of it is valid, and otherwise in a single-byte code page. */
export class FallbackCodec implements Codec {
  readonly isStandard: boolean;
  readonly utf8: Codec;
  readonly codePage: Codec;
  /** The code page's name. */
  readonly encoding: string;

  constructor(utf8: Codec, codePage: Codec, encoding: string) {
    this.isStandard = codePage.isStandard;
    this.utf8 = utf8;
    this.codePage = codePage;
    this.encoding = encoding;
  }

  decode(bytes: Uint8Array, replace: boolean): Decoded {
    const text = this.utf8.decode(bytes, false);
    return typeof text === "string" ? text : this.#inCodePage(bytes, replace);
  }

  decodeStart(bytes: Uint8Array, replace: boolean): Decoded {
    const text = this.utf8.decodeStart(bytes, false);
    return typeof text === "string" ? text : this.#inCodePage(bytes, replace);
  }

  /** A code page would read any bytes. Those with a NUL, other than as a terminator, are no text. */
  #inCodePage(bytes: Uint8Array, replace: boolean): Decoded {
    const isBinary = !replace && bytes.subarray(0, -1).includes(0);
    return isBinary ? Undecodable.Invalid : this.codePage.decode(bytes, replace);
  }
}
