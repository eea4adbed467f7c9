let segmenter: Intl.Segmenter | undefined;

/** Gives the start of what a reader takes for one character, from any offset inside it. */
function characterStarts(text: string): (at: number) => number {
  if (!Intl.Segmenter) return (at) => ((text.codePointAt(at - 1) ?? 0) > 0xffff ? at - 1 : at);
  segmenter ??= new Intl.Segmenter();
  const segments = segmenter.segment(text);
  return (at) => segments.containing(at)?.index ?? text.length;
}

/** The longest start of `text` that is at most `width` wide. It never parts an accent from its letter. */
export function cutTo(text: string, width: number, measure: (text: string) => number): string {
  if (measure(text) <= width) return text;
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
  return text.slice(0, startOf(low));
}
