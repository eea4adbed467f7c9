// Writes one cell's text so that the quote scanner, and `trim`, give it back.
import { hasBlankEdge, mayBeBlank } from "./blanks.js";
import type { Quote } from "./quote.js";

const BYTE_ORDER_MARK = 0xfeff;

const inClass = (text: string): string =>
  text.replace(/./gs, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`);

/** Whether a reader would drop the first or the last character. */
function hasLooseEdge(text: string): boolean {
  const first = text.charCodeAt(0);
  const last = text.charCodeAt(text.length - 1);
  if (!mayBeBlank(first) && !mayBeBlank(last)) return false;
  return first === BYTE_ORDER_MARK || last === BYTE_ORDER_MARK || hasBlankEdge(text);
}

export class CellWriter {
  readonly #delimiter: string;
  readonly #quote: Quote | null;
  /** What a cell cannot hold outside quotes. Python takes a backslash for an escape there too. */
  readonly #reserved: string[];
  /** Finds the first unit of any of them. Most cells have none. */
  readonly #initials: RegExp;

  constructor(delimiter: string, quotes: Quote | null) {
    this.#delimiter = delimiter;
    this.#quote = quotes;
    this.#reserved = ["\n", "\r", delimiter];
    for (let quote = quotes; quote !== null; quote = quote.next)
      this.#reserved.push(quote.open as string);
    if (quotes?.escaping === "backslash") this.#reserved.push("\\");
    this.#initials = new RegExp(`[${inClass(this.#reserved.map((each) => each[0]).join(""))}]`);
  }

  /** Whether `text`, which is not empty, would be misread without quotes. */
  needsQuotes(text: string, isLast: boolean): boolean {
    if (hasLooseEdge(text)) return true;
    if (!this.#initials.test(text)) return false;
    if (this.#reserved.some((each) => text.includes(each))) return true;
    // A delimiter of several characters may start inside the cell, as "::" does after "a:".
    return !isLast && (text + this.#delimiter).indexOf(this.#delimiter) < text.length;
  }

  /** `text` in quotes, or `null` if these cannot hold it. */
  quoted(text: string): string | null {
    if (this.#quote === null) return null;
    const { open, close, escaping } = this.#quote as Quote & { open: string; close: string };
    const inside = escaping === "backslash" ? text.replaceAll("\\", "\\\\") : text;
    if (!inside.includes(close)) return open + inside + close;
    if (escaping === "none") return null;
    const escaped = (escaping === "double" ? close : "\\") + close;
    return open + inside.replaceAll(close, () => escaped) + close;
  }
}
