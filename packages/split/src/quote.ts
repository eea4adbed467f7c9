// The quote scanner: where a quote ends, and what it holds. Columns, fields and rows all use it.
import { type SameKind, type Text, unitAt } from "@ft/internal";
import { Joiner } from "./joiner.js";
import { piece } from "./pieces.js";
import { find } from "./separators.js";

const BACKSLASH = 0x5c;

export type Escaping = "double" | "backslash" | "none";

/** One of a list of quotes. Each text is of the input's kind. */
export interface Quote {
  readonly open: Text;
  readonly close: Text;
  /** Of `open`. Most text is told by it to have no quote. */
  readonly firstUnit: number;
  readonly escaping: Escaping;
  readonly next: Quote | null;
}

/** Where a text lies in its input. */
export interface Span {
  start: number;
  end: number;
  /** The quote whose escapes must be taken out, if the text has any. */
  escapes: Quote | null;
}

export type QuoteCode = "ERR_QUOTE_NOT_CLOSED" | "ERR_TEXT_AFTER_QUOTE";

export function holdsAt(s: Text, at: number, part: Text): boolean {
  if (at + part.length > s.length) return false;
  if (part.length === 1) return unitAt(s, at) === unitAt(part, 0);
  for (let i = 0; i < part.length; i++) if (unitAt(s, at + i) !== unitAt(part, i)) return false;
  return true;
}

/** The first of `quotes` that opens at `at`, where `s` has `unit`. */
export function quoteAt(s: Text, at: number, unit: number, quotes: Quote | null): Quote | null {
  for (let quote = quotes; quote !== null; quote = quote.next) {
    if (unit !== quote.firstUnit) continue;
    if (quote.open.length === 1 ? at < s.length : holdsAt(s, at, quote.open)) return quote;
  }
  return null;
}

/** Sets `span` to the inside of a quote, from `start` on. Its `end` is -1 if it is not closed. */
export function scanQuoted(span: Span, s: Text, start: number, quote: Quote): void {
  const { close, escaping } = quote;
  let end = find(s, close, start);
  span.escapes = null;
  if (escaping === "double") {
    while (end >= 0 && holdsAt(s, end + close.length, close)) {
      span.escapes = quote;
      end = find(s, close, end + 2 * close.length);
    }
  } else if (escaping === "backslash") {
    for (let at = findBackslash(s, start, end, close); at >= 0; ) {
      span.escapes = quote;
      if (at + 1 === end) end = find(s, close, end + close.length);
      at = findBackslash(s, at + 2, end, close);
    }
  }
  span.start = start;
  span.end = end;
}

/** The first backslash before `to` that escapes `close` or another backslash, or -1. */
function findBackslash(s: Text, from: number, to: number, close: Text): number {
  for (let at = from; at < to; at++) {
    if (unitAt(s, at) !== BACKSLASH) continue;
    if (unitAt(s, at + 1) === BACKSLASH || holdsAt(s, at + 1, close)) return at;
  }
  return -1;
}

export function textOf<T extends Text>(s: T, { start, end, escapes }: Span): SameKind<T> {
  return escapes === null
    ? piece(s, start, end)
    : (unescaped(s, start, end, escapes) as SameKind<T>);
}

function unescaped(s: Text, start: number, end: number, { close, escaping }: Quote): Text {
  const text = new Joiner();
  const size = escaping === "double" ? close.length : 1;
  let kept = start;
  for (let from = start; from < end; from = kept + size) {
    const at = escaping === "double" ? find(s, close, from) : findBackslash(s, from, end, close);
    if (at < 0 || at >= end) break;
    text.add(piece(s, kept, at));
    kept = at + size;
  }
  text.add(piece(s, kept, end));
  return text.text();
}

/** The cure for a bad quote from `from` on, if a backslash seems to have been meant as an escape. */
export function backslashCure(s: Text, from: number, to: number, quote: Quote): string {
  if (quote.escaping === "backslash") return "";
  for (let at = from; at < to; at++) {
    if (unitAt(s, at) === BACKSLASH && holdsAt(s, at + 1, quote.close))
      return '. If a backslash escapes a quote, pass escape: "backslash"';
  }
  return "";
}

export function problemOf(code: QuoteCode): string {
  return code === "ERR_QUOTE_NOT_CLOSED"
    ? "a quote that is not closed"
    : "text after a closing quote";
}

export function badQuote(fn: string, code: QuoteCode, position: number, cure: string): RangeError {
  const message = `${fn}: s has ${problemOf(code)} at position ${position}${cure}`;
  return Object.assign(new RangeError(message), { code });
}
