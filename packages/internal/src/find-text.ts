/**
 * The longest needle left to the engine's own search. That is faster, but can take the product of
 * the two lengths, so it only gets needles for which the product stays linear.
 */
export const NATIVE_NEEDLE = 32;

/** `indexOf` in linear time. */
export function findText(text: string, needle: string, from: number): number {
  return needle.length <= NATIVE_NEEDLE
    ? text.indexOf(needle, from)
    : knuthMorrisPratt(text, needle, from, 1);
}

/** `lastIndexOf` in linear time. */
export function findLastText(text: string, needle: string): number {
  return needle.length <= NATIVE_NEEDLE
    ? text.lastIndexOf(needle)
    : knuthMorrisPratt(text, needle, text.length - 1, -1);
}

function knuthMorrisPratt(text: string, needle: string, from: number, step: 1 | -1): number {
  const size = needle.length;
  if (size > text.length) return -1;
  const first = step > 0 ? 0 : size - 1;
  // border[i] is how much of a match of length i survives a mismatch.
  const border = new Int32Array(size + 1);
  let matched = 0;
  const extend = (unit: number): number => {
    while (needle.charCodeAt(first + matched * step) !== unit) {
      if (matched === 0) return 0;
      matched = border[matched];
    }
    return ++matched;
  };
  for (let i = 1; i < size; i++) border[i + 1] = extend(needle.charCodeAt(first + i * step));
  matched = 0;
  for (let at = from; at >= 0 && at < text.length; at += step) {
    if (extend(text.charCodeAt(at)) === size) return step > 0 ? at - size + 1 : at;
  }
  return -1;
}
