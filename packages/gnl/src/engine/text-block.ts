/**
 * The fast path: many whole lines, decoded in one call and then sliced. Decoding each line by
 * itself costs several times as much.
 */
export class TextBlock {
  text = "";
  /** The index in `text` of the next line. */
  at = 0;
  /** How many lines were given since the engine last counted them. */
  given = 0;
  #terminator = "";
  #keepEnds = false;
  /** The index of the next CR that ends a line, or -1. */
  #cr = -1;
  /** While there is such a CR: the index of the LF found last, or one beyond all of `text`. */
  #lf = -1;

  /** `text` must end with a terminator. With `anyNewline`, CR and CRLF end lines too. */
  load(text: string, terminator: string, anyNewline: boolean, keepEnds: boolean): void {
    this.text = text;
    this.at = 0;
    this.#terminator = terminator;
    this.#keepEnds = keepEnds;
    this.#cr = anyNewline ? text.indexOf("\r") : -1;
    this.#lf = -1;
  }

  clear(): void {
    this.text = "";
    this.at = 0;
  }

  hasLine(): boolean {
    return this.at < this.text.length;
  }

  next(): string {
    const { text, at } = this;
    this.given++;
    if (this.#cr >= 0) return this.#nextBeforeCr();
    const end = text.indexOf(this.#terminator, at);
    this.at = end + this.#terminator.length;
    return text.slice(at, this.#keepEnds ? this.at : end);
  }

  #nextBeforeCr(): string {
    const { text, at } = this;
    if (this.#lf < at) {
      const lf = text.indexOf("\n", at);
      this.#lf = lf < 0 ? text.length + 1 : lf;
    }
    const end = Math.min(this.#cr, this.#lf);
    this.at = this.#lf === end + 1 ? end + 2 : end + 1;
    if (this.#cr === end) this.#cr = text.indexOf("\r", this.at);
    return text.slice(at, this.#keepEnds ? this.at : end);
  }
}
