// parse.ts again, for the compiler. Each step takes the rest of a format and gives what is left.

/** Anything that some conversion gives. */
export type ScanValue = number | bigint | string;

type Digit = "0" | "1" | "2" | "3" | "4" | "5" | "6" | "7" | "8" | "9";
type Integers = "d" | "i" | "u" | "o" | "x" | "X" | "n";
type Floats = "f" | "F" | "e" | "E" | "g" | "G" | "a" | "A";

type SkipWidth<S> = S extends `${Digit}${infer Rest}` ? SkipWidth<Rest> : S;

/** The type of an integer with this length modifier, and the rest. */
type Length<S> = S extends `hh${infer Rest}`
  ? [number, Rest]
  : S extends `h${infer Rest}`
    ? [number, Rest]
    : S extends `ll${infer Rest}`
      ? [bigint, Rest]
      : S extends `${"l" | "j" | "z" | "t" | "L"}${infer Rest}`
        ? [bigint, Rest]
        : [number, S];

/** A set's first member may be `]`. */
type SkipSet<S> = (
  S extends `^${infer Members}`
    ? Members
    : S
) extends `${infer _First}${infer Others}`
  ? Others extends `${string}]${infer Rest}`
    ? [[string], Rest]
    : null
  : null;

/** The values of the specification after `%` or `%*`, and the rest of the format; `null` if it is bad. */
type Specification<S> =
  Length<SkipWidth<S>> extends [infer Integer, `${infer C}${infer Rest}`]
    ? C extends Integers
      ? [[Integer], Rest]
      : C extends Floats
        ? [[number], Rest]
        : C extends "s" | "c"
          ? [[string], Rest]
          : C extends "%"
            ? [[], Rest]
            : C extends "["
              ? SkipSet<Rest>
              : null
    : null;

/** Tail-recursive, with one step for each `%`, so that the format's length does not matter. */
type Scan<S, Values extends unknown[] = []> = S extends `${string}%${infer After}`
  ? Specification<After extends `*${infer Starred}` ? Starred : After> extends [
      infer More extends unknown[],
      infer Rest,
    ]
    ? Scan<Rest, After extends `*${string}` ? Values : [...Values, ...More]>
    : never
  : Values;

/**
 * The values that a literal format gives; `never` for a bad one, which throws. A format that is not
 * fully known to the compiler gives any.
 */
export type ScanResult<F extends string> = F extends unknown
  ? Record<never, never> extends Record<F, 0>
    ? ScanValue[]
    : Scan<F>
  : never;

type Prefixes<Values, Found = never> = Values extends [...infer Init, unknown]
  ? Prefixes<Init, Found | Values>
  : Found | Values;

/** The first few of `Values`. A test of `length` tells the compiler which are there. */
export type Stored<Values> = Partial<Values> & Prefixes<Values>;
