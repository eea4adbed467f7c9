import {
  type Bom,
  compressedSign,
  compressionOf,
  NotText,
  readBom,
  Transcoder,
  unitOf,
} from "@ft/encoding";
import { ByteWindow } from "../byte-window.js";
import { copyInto, type Fills } from "../source.js";

/** `window` has what was read of `source` already, and starts after the mark. */
function transcoded(source: Fills, window: ByteWindow, encoding: string): Pick<Fills, "fill"> {
  const transcoder = new Transcoder(window, encoding);
  return {
    fill(bytes, offset, length): number {
      for (;;) {
        const count = transcoder.convert(bytes, offset, offset + length) - offset;
        if (count > 0 || window.ended) return count;
        window.fill(source, source.fillSize);
      }
    },
  };
}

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
      const compression = compressionOf(data, ended);
      if (compression) throw new NotText(compressedSign(compression));
      const bom = readBom(data, ended, undefined);
      if (bom && compression === null) this.#settled = this.#settle(bom);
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
    if (this.unit > 1) return transcoded(this.#source, head, encoding);
    return {
      fill: (bytes, offset, length, position): number =>
        copyInto(bytes, offset, length, head.data, position) ||
        (head.ended ? 0 : this.#source.fill(bytes, offset, length, position)),
    };
  }
}
