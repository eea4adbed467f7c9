import { type Bom, compressedSign, compressionOf, readBom, unitOf } from "@ft/encoding";
import { ByteWindow, copyInto, type Fills } from "@ft/input";
import { NotText } from "./not-text.js";
import { Transcoder } from "./transcoder.js";

/** A source's text as UTF-8, without its byte-order mark. Its first bytes settle the encoding. */
export class Utf8Source implements Fills {
  readonly fillSize: number;
  /** The bytes in a code unit of the source, and in its mark. */
  unit = 1;
  markSize = 0;
  readonly #source: Fills;
  readonly #head: ByteWindow = new ByteWindow(Infinity, null);
  #settled: Pick<Fills, "fill"> | null = null;

  constructor(source: Fills) {
    this.fillSize = source.fillSize;
    this.#source = source;
  }

  fill(bytes: Uint8Array, offset: number, length: number, position: number): number {
    while (!this.#settled) {
      const { data, ended } = this.#head;
      const packing = compressionOf(data, ended);
      if (packing) throw new NotText(compressedSign(packing));
      const bom = readBom(data, ended, undefined);
      if (bom && packing === null) this.#settled = this.#settle(bom);
      // "Y" may be the start of zstd, but it may also be a key that was pressed, and all that comes.
      else if (bom && position < data.length)
        return copyInto(bytes, offset, length, data, position);
      else this.#head.fill(this.#source, this.fillSize);
    }
    return this.#settled.fill(bytes, offset, length, position + this.markSize);
  }

  #settle({ encoding, length: markSize }: Bom): Pick<Fills, "fill"> {
    const head = this.#head;
    this.unit = unitOf(encoding);
    this.markSize = markSize;
    head.start = markSize;
    if (this.unit > 1) return new Transcoder(this.#source, head, encoding);
    return {
      fill: (bytes, offset, length, position): number =>
        copyInto(bytes, offset, length, head.data, position) ||
        (head.ended ? 0 : this.#source.fill(bytes, offset, length, position)),
    };
  }
}
