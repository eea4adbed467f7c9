// parse.ts again, for the compiler. Each step takes the rest of a format and gives what is left.

/** Anything that some conversion takes. */
export type FormatArg = number | bigint | string | Uint8Array | null;

type Integer = number | bigint;
type Digit = "0" | "1" | "2" | "3" | "4" | "5" | "6" | "7" | "8" | "9";
type Flag = "-" | "+" | " " | "#" | "0" | "'";

type Conversions = Record<"d" | "i" | "u" | "o" | "x" | "X" | "b" | "B", Integer> &
  Record<"f" | "F" | "e" | "E" | "g" | "G" | "a" | "A", number> & {
    c: number | string;
    s: string | Uint8Array | null;
    p: Integer | null;
  };

/** One use of an argument. `Place` is its `n$` number, or "" for the next one. */
interface Use<Place = string, T = never> {
  place: Place;
  take: (value: T) => void;
}

/**
 * No list of arguments has this type, so the call fails, and the compiler shows the reason. If it
 * were a tuple, the compiler would count the arguments first, and complain only of their number.
 */
type Invalid<Reason extends string> = unknown[] & { invalidFormat: Reason };

type Skip<S, Char extends string> = S extends `${Char}${infer Rest}` ? Skip<Rest, Char> : S;

type Digits<S, Read extends string = ""> = S extends `${infer D extends Digit}${infer Rest}`
  ? Digits<Rest, `${Read}${D}`>
  : [Read, S];

type Place<S> =
  Digits<Skip<S, "0">> extends [infer N extends `${Digit}${string}`, `$${infer Rest}`]
    ? [N, Rest]
    : ["", S];

type Amount<S> = S extends `*${infer Rest}`
  ? [[Use<Place<Rest>[0], Integer>], Place<Rest>[1]]
  : [[], Digits<S>[1]];

type Precision<S> = S extends `.${infer Rest}` ? Amount<Rest> : [[], S];

type SkipLength<S> = S extends `${"hh" | "ll"}${infer Rest}`
  ? Rest
  : S extends `${"h" | "l" | "j" | "z" | "t" | "L"}${infer Rest}`
    ? Rest
    : S;

type Conversion<S, N, Stars extends Use[]> = S extends `${infer C}${infer Rest}`
  ? C extends keyof Conversions
    ? [[...Stars, Use<N, Conversions[C]>], Rest]
    : C extends "%"
      ? [Stars, Rest]
      : `%${C} is not a conversion`
  : "it ends inside a conversion; write %% for a percent sign";

/** The uses of the specification after a `%` and the rest of the format, or else a complaint. */
type Specification<S> =
  Amount<Skip<Place<S>[1], Flag>> extends [infer Width extends Use[], infer AfterWidth]
    ? Precision<AfterWidth> extends [infer Decimals extends Use[], infer Rest]
      ? Conversion<SkipLength<Rest>, Place<S>[0], [...Width, ...Decimals]>
      : never
    : never;

/** Tail-recursive, with one step for each `%`, so that the format's length does not matter. */
type Scan<S, Uses extends Use[] = []> = S extends `${string}%${infer After}`
  ? Specification<After> extends [infer More extends Use[], infer Rest]
    ? Scan<Rest, [...Uses, ...More]>
    : Specification<After>
  : Arguments<Uses>;

/** What suits every one of the uses. */
type Taken<U extends Use> = [U] extends [never]
  ? FormatArg
  : U["take"] extends (value: infer T) => void
    ? T
    : never;

type Numbered<U extends Use, Args extends unknown[] = []> = [U] extends [never]
  ? Args
  : Args["length"] extends 256
    ? [...Args, ...FormatArg[]]
    : Use<`${[...Args, 0]["length"] & number}`> extends infer Next
      ? Numbered<Exclude<U, Next>, [...Args, Taken<Extract<U, Next>>]>
      : never;

type Arguments<Uses extends Use[]> = Uses[number]["place"] extends ""
  ? { [I in keyof Uses]: Taken<Uses[I]> }
  : "" extends Uses[number]["place"]
    ? "it mixes numbered and unnumbered arguments"
    : Numbered<Uses[number]>;

/**
 * The arguments that a literal format takes. A format that is not fully known to the compiler
 * takes any, and they are checked at run time.
 */
export type FormatArgs<F extends string> =
  Record<never, never> extends Record<F, 0>
    ? FormatArg[]
    : Scan<F> extends infer Args extends unknown[]
      ? Args
      : Invalid<`bad format '${F}': ${Scan<F> & string}`>;
