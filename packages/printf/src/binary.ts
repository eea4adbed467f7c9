/** A finite, non-negative double, as exactly `mantissa * 2 ** exponent`. */
export interface Binary {
  mantissa: bigint;
  exponent: number;
}

const bits: DataView = /* @__PURE__ */ new DataView(/* @__PURE__ */ new ArrayBuffer(8));

export function binaryOf(x: number): Binary {
  bits.setFloat64(0, x);
  const biased = bits.getUint16(0) >> 4;
  const fraction = BigInt.asUintN(52, bits.getBigUint64(0));
  return biased === 0
    ? { mantissa: fraction, exponent: -1074 }
    : { mantissa: fraction | (1n << 52n), exponent: biased - 1075 };
}

/** The power of two of the lowest set bit of a positive double. */
export function lowestBit(x: number): number {
  bits.setFloat64(0, x);
  const biased = bits.getUint16(0) >> 4;
  const low = bits.getInt32(4);
  const word = low || bits.getInt32(0) | 0x100000;
  return Math.max(biased, 1) - 1075 + (low ? 31 : 63) - Math.clz32(word & -word);
}

/** The quotient, rounded to the nearest integer and ties to even. */
export function divideToEven(numerator: bigint, denominator: bigint): bigint {
  const quotient = numerator / denominator;
  const twiceRest = (numerator % denominator) * 2n;
  const roundsUp = twiceRest > denominator || (twiceRest === denominator && quotient % 2n === 1n);
  return roundsUp ? quotient + 1n : quotient;
}
