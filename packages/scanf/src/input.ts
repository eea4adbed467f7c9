// A source's text as UTF-8, through @ft/gnl's sources and its checks of the encoding.
import { isOwnTimeout } from "@ft/internal";
import { encode } from "@ft/str";
import {
  ByteWindow,
  checked,
  copyInto,
  type Fault,
  type Fills,
  fileOf,
  isNewline,
  Lines,
  LONGEST_LOOK,
  openSource,
  packed,
  packingOf,
  readBom,
  type Source,
  unitOf,
  wideWatch,
} from "../../gnl/inline/inline.js";

export { isOddControl } from "../../gnl/inline/inline.js";

/** The input is not text from some line on. Its message goes on from "line 3 (at byte 70)". */
export class NotText extends Error {
  constructor(fault: Fault) {
    super(`${fault.cause}. A Scanner reads UTF-8, and UTF-16 or UTF-32 with a byte-order mark`);
  }
}

/** Wide text, as UTF-8. It comes a line at a time, since that is how it is checked. */
function transcoded(head: Uint8Array, source: Fills): Fills {
  const whole: Fills = {
    fillSize: source.fillSize,
    fill: (bytes, offset, length, position): number =>
      copyInto(bytes, offset, length, head, position) ||
      source.fill(bytes, offset, length, position),
  };
  const { rules } = checked("Scanner", { keepEnds: true, bareCr: "data" }, ["keepEnds", "bareCr"]);
  const lines = new Lines(whole, rules, (fault) => new NotText(fault));
  let chunk: Uint8Array = new Uint8Array(0);
  let at = 0;
  return {
    fillSize: source.fillSize,
    fill(bytes, offset, length): number {
      if (at === chunk.length) {
        chunk = encode(lines.nextBatch()?.join("") ?? "");
        at = 0;
      }
      const count = copyInto(bytes, offset, length, chunk, at);
      at += count;
      return count;
    },
  };
}

/** How far back the start of a line is looked for, to judge its NULs. */
const LOOK_BACK = 16;

export class Input {
  readonly window: ByteWindow = new ByteWindow(Infinity, null);
  /** The bytes in a code unit of the source. */
  unit = 1;
  /** Where the text starts in the source, and in the window: after any byte-order mark. */
  markSize = 0;
  /** Called before each read of the source. */
  beforeRead: () => void = () => {};
  readonly #source: Source;
  #text: Fills;
  #isOpened = false;
  #isClosed = false;
  #failure: { error: unknown } | null = null;
  /** The offset up to which NULs and controls are known to be data. */
  #cleared = 0;

  constructor(given: unknown, timeout: number | undefined) {
    const { reading } = checked("Scanner", { timeout }, ["timeout"]);
    const source = openSource("Scanner", given, fileOf("Scanner", given), reading);
    this.#source = source;
    this.#text = source;
  }

  /** Makes one read, and the first time as many as show the encoding. Returns false at the end. */
  more(): boolean {
    if (this.#failure) throw this.#failure.error;
    if (this.window.ended) return false;
    this.beforeRead();
    try {
      this.window.fill(this.#text, this.#text.fillSize);
      if (!this.#isOpened) this.#open();
    } catch (error) {
      if (isOwnTimeout(error) && !this.#source.failed) throw error;
      this.#fail(error);
      throw error;
    }
    if (this.window.ended) this.#release();
    return true;
  }

  /** Whether the window's bytes are text yet. Until then they may be part of a mark. */
  get isOpened(): boolean {
    return this.#isOpened;
  }

  /** Throws if the NUL or control at this offset shows wide text. It may read on to the line's end. */
  checkOddByte(offset: number): void {
    if (offset < this.#cleared || this.unit > 1) return;
    const { window } = this;
    for (;;) {
      const { data, origin } = window;
      const at = offset - origin;
      let from = at;
      while (from > Math.max(at - LOOK_BACK, 0) && !isNewline(data[from - 1])) from--;
      const limit = Math.min(at + LONGEST_LOOK, data.length);
      let to = at;
      while (to < limit && !isNewline(data[to])) to++;
      const hasEnd = to < limit && (data[to] === 0x0a || to + 1 < data.length);
      const isSeen = hasEnd || to === at + LONGEST_LOOK || window.ended;
      const fault = isSeen
        ? wideWatch(true).check(window, from, to, to < limit ? to + 1 : to)
        : undefined;
      if (fault) throw new NotText(fault);
      if (fault === null) {
        this.#cleared = origin + to;
        return;
      }
      this.more();
    }
  }

  close(): void {
    this.#fail(new Error("Scanner: it has been closed"));
  }

  #fail(error: unknown): void {
    this.#failure = { error };
    this.#release();
  }

  #release(): void {
    if (!this.#isClosed) this.#source.close();
    this.#isClosed = true;
  }

  #open(): void {
    const { window } = this;
    const { data, ended } = window;
    const bom = readBom(data, ended, undefined);
    const packing = packingOf(data, ended);
    if (bom === undefined || packing === undefined) return;
    if (packing) throw new NotText(packed(packing));
    this.#isOpened = true;
    this.unit = unitOf(bom.encoding);
    this.markSize = bom.length;
    if (this.unit === 1) {
      window.start = bom.length;
    } else {
      this.#text = transcoded(data.slice(), this.#source);
      window.restart(bom.length);
    }
  }
}
