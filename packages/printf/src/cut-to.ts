type Measure = (text: string) => number;

/** ECMA-48's three forms: a control sequence such as a colour, a string such as a link, and the short ones. */
const ESCAPE =
  // biome-ignore lint/suspicious/noControlCharactersInRegex: they are what it looks for
  /(?:\x1b\[|\x9b)[0-?]*[ -/]*[@-~]|\x1b[\]PX^_][^\x07\x1b\x9c]*(?:\x07|\x1b\\|\x9c)|\x1b[ -/]*[0-~]/g;

let segmenter: Intl.Segmenter | undefined;

/** Gives the start of what a reader takes for one character, from any offset inside it. */
function characterStarts(text: string): (at: number) => number {
  if (!Intl.Segmenter) return (at) => ((text.codePointAt(at - 1) ?? 0) > 0xffff ? at - 1 : at);
  segmenter ??= new Intl.Segmenter();
  const segments = segmenter.segment(text);
  return (at) => segments.containing(at)?.index ?? text.length;
}

/** The length of the longest start that fits. It never parts an accent from its letter. */
function fittingLength(text: string, width: number, measure: Measure): number {
  const startOf = characterStarts(text);
  const fits = (length: number): boolean => measure(text.slice(0, startOf(length))) <= width;
  // Doubling first keeps the work in proportion to the result, however long the text is.
  let low = 0;
  let high = 1;
  for (; high < text.length && fits(high); high *= 2) low = high;
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (fits(middle)) low = middle;
    else high = middle;
  }
  return startOf(low);
}

/**
 * The longest start of `text` that is at most `width` wide. Escape sequences take no room, and all
 * are kept, since one after the cut may end a colour or a link that began before it.
 */
export function cutTo(text: string, width: number, measure: Measure): string {
  if (measure(text) <= width) return text;
  const visible = text.replace(ESCAPE, "");
  if (visible.length < text.length && measure(visible) <= width) return text;
  let end = fittingLength(visible, width, measure);
  for (const { index, 0: sequence } of text.matchAll(ESCAPE)) {
    if (index >= end) break;
    end += sequence.length;
  }
  return text.slice(0, end) + (text.slice(end).match(ESCAPE)?.join("") ?? "");
}
