/** The lines of a whole text, which end at LF, CRLF or CR. */
export class TextLines implements Iterator<string> {
  readonly #text: string;
  #from = 0;
  /** The next of each from `#from` on, or the text's length. Each is looked for only once passed. */
  #lf = -1;
  #cr = -1;

  constructor(text: string) {
    this.#text = text;
  }

  next(): IteratorResult<string> {
    const from = this.#from;
    if (from >= this.#text.length) return { done: true, value: undefined };
    if (this.#lf < from) this.#lf = this.#find("\n");
    if (this.#cr < from) this.#cr = this.#find("\r");
    const end = Math.min(this.#lf, this.#cr);
    this.#from = (this.#lf === end + 1 ? this.#lf : end) + 1;
    return { done: false, value: this.#text.slice(from, end) };
  }

  #find(unit: string): number {
    const at = this.#text.indexOf(unit, this.#from);
    return at < 0 ? this.#text.length : at;
  }
}
