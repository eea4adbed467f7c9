export enum Kind {
  /** White space in the format, which matches any amount of it. */
  Spaces,
  Integer,
  Float,
  /** `s`, `c` and `[`, and a literal, which is one character that is not stored. */
  Characters,
  /** `n` */
  Count,
}

/** One step of a format. Steps that are written alike are one object. */
export interface Directive {
  kind: Kind;
  /** Its text in the format. */
  source: string;
  /** Whether white space before it is skipped. */
  skipsSpaces: boolean;
  /** Whether it gives a value. */
  stores: boolean;
  /** The most that it takes. */
  width: number;
  /** For an integer: 0 where the input's prefix decides. */
  base: number;
  /** For an integer: the size of C's type. At 64 it gives a `bigint`. */
  bits: number;
  isUnsigned: boolean;
  /** For characters: whether a code point belongs. */
  accepts: (code: number) => boolean;
}
