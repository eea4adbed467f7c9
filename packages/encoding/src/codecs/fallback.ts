import type { Codec, Decoded } from "./codec.js";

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
    return typeof text === "string" ? text : this.codePage.decode(bytes, replace);
  }

  decodeStart(bytes: Uint8Array, replace: boolean): Decoded {
    const text = this.utf8.decodeStart(bytes, false);
    return typeof text === "string" ? text : this.codePage.decode(bytes, replace);
  }
}
