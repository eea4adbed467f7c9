// A number's digits from tables. The built-in conversions call into the runtime, and fill a cache
// whose strings then survive collections.

const BELOW_THOUSAND: string[] = [];
const TRIPLES: string[] = [];
const HEX_PAIRS: string[] = [];

/** Up to this, a number is divided as a 32-bit integer. */
const LARGEST_BY_TABLE = 0xffffffff;

function fillTables(): void {
  for (let n = 0; n < 1000; n++) {
    BELOW_THOUSAND.push(`${n}`);
    TRIPLES.push(`${n}`.padStart(3, "0"));
    if (n < 0x100) HEX_PAIRS.push(n.toString(16).padStart(2, "0"));
  }
}

/** The digits of a whole number that is not negative. */
export function digitsOf(magnitude: number | bigint, base: number): string {
  if (
    typeof magnitude !== "number" ||
    magnitude > LARGEST_BY_TABLE ||
    (base !== 10 && base !== 16)
  ) {
    return magnitude.toString(base);
  }
  if (TRIPLES.length === 0) fillTables();
  let digits = "";
  let rest = magnitude >>> 0;
  if (base === 16) {
    for (; rest > 0xff; rest >>>= 8) digits = HEX_PAIRS[rest & 0xff] + digits;
    return (rest > 0xf ? HEX_PAIRS[rest] : HEX_PAIRS[rest][1]) + digits;
  }
  for (; rest > 999; rest = (rest / 1000) >>> 0) digits = TRIPLES[rest % 1000] + digits;
  return BELOW_THOUSAND[rest] + digits;
}
