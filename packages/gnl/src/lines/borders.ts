/** For each length of a start of `sequence`, the longest shorter start that it ends with. */
export function bordersOf(sequence: Uint8Array): Int32Array {
  const borders = new Int32Array(sequence.length + 1);
  for (let at = 1, matched = 0; at < sequence.length; at++) {
    while (matched > 0 && sequence[at] !== sequence[matched]) matched = borders[matched];
    if (sequence[at] === sequence[matched]) matched++;
    borders[at + 1] = matched;
  }
  return borders;
}
