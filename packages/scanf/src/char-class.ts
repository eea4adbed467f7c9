const HYPHEN = 0x2d;

/**
 * The codes at which membership changes, in order, for the members between a set's brackets. A
 * hyphen is a range only between two characters that are in order.
 */
function edgesOf(members: string): number[] {
  const highs = new Map<number, number>();
  let [before, code] = [Number.NaN, Number.NaN];
  const add = (next: number): void => {
    const [low, high] = code === HYPHEN && before <= next ? [before, next] : [code, code];
    if (low >= 0) highs.set(low, Math.max(high, highs.get(low) ?? 0));
    [before, code] = [code, next];
  };
  for (const char of members) add(char.codePointAt(0) as number);
  add(Number.NaN);

  const edges: number[] = [];
  for (const [low, high] of [...highs].sort(([a], [b]) => a - b)) {
    const last = edges.length - 1;
    if (low <= edges[last]) edges[last] = Math.max(edges[last], high + 1);
    else edges.push(low, high + 1);
  }
  // A copy has no spare room, and formats are cached.
  return edges.slice();
}

/** Whether an odd number of edges are at or below `code`. */
function isInside(edges: number[], code: number): boolean {
  let low = 0;
  for (let high = edges.length; low < high; ) {
    const middle = (low + high) >> 1;
    if (edges[middle] <= code) low = middle + 1;
    else high = middle;
  }
  return low % 2 === 1;
}

/** The test for `%[members]`. Its size follows that of `members`, and never that of an input. */
export function charClassOf(members: string): (code: number) => boolean {
  const isNegated = members[0] === "^";
  const edges = edgesOf(members.slice(Number(isNegated)));
  const ascii = [0, 0, 0, 0];
  for (let code = 0; code < 0x80; code++) {
    if (isInside(edges, code) !== isNegated) ascii[code >> 5] |= 1 << code;
  }
  return (code): boolean =>
    code < 0x80 ? (ascii[code >> 5] & (1 << code)) !== 0 : isInside(edges, code) !== isNegated;
}
