// Crochemore and Perrin's Two-Way search: linear time and constant space on every input. Index i
// of a sequence is read at `origin + i * step`, so a step of -1 runs the same search backwards.

interface Suffix {
  start: number;
  period: number;
}

/** The needle's greatest suffix, in byte order (1) or its opposite (-1). */
function greatestSuffix(needle: Uint8Array, origin: number, step: number, order: number): Suffix {
  let start = 0;
  let period = 1;
  for (let rival = 1, i = 0; rival + i < needle.length; ) {
    const lead =
      order * (needle[origin + (rival + i) * step] - needle[origin + (start + i) * step]);
    if (lead === 0 && ++i < period) continue;
    if (lead > 0) {
      start = rival++;
      period = 1;
    } else if (lead < 0) {
      rival += i + 1;
      period = rival - start;
    } else {
      rival += period;
    }
    i = 0;
  }
  return { start, period };
}

/** The first match (step 1) or the last (step -1) that starts in `[low, high)`, or -1. */
export function twoWay(
  haystack: Uint8Array,
  needle: Uint8Array,
  low: number,
  high: number,
  step: 1 | -1,
): number {
  const size = needle.length;
  const origin = step > 0 ? 0 : size - 1;
  const rising = greatestSuffix(needle, origin, step, 1);
  const falling = greatestSuffix(needle, origin, step, -1);
  const { start: cut, period } = rising.start > falling.start ? rising : falling;
  let periodic = true;
  for (let i = 0; periodic && i < cut; i++) {
    periodic = needle[origin + i * step] === needle[origin + (i + period) * step];
  }
  const shift = periodic ? period : Math.max(cut, size - cut) + 1;
  const pivotAt = origin + cut * step;
  const pivot = needle[pivotAt];

  // How much of the needle's start is known to match from the shift before.
  let known = 0;
  for (let at = step > 0 ? low : high - 1; at >= low && at < high; ) {
    if (known === 0 && haystack[at + pivotAt] !== pivot) {
      at += step;
      continue;
    }
    let i = Math.max(cut, known);
    while (i < size && needle[origin + i * step] === haystack[at + origin + i * step]) i++;
    if (i < size) {
      at += (i - cut + 1) * step;
      known = 0;
      continue;
    }
    i = cut - 1;
    while (i >= known && needle[origin + i * step] === haystack[at + origin + i * step]) i--;
    if (i < known) return at;
    at += shift * step;
    known = periodic ? size - period : 0;
  }
  return -1;
}
