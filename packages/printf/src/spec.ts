import { badArgument } from "@ft/internal";

/** The largest width or precision. */
export const LARGEST_AMOUNT = 0x1000000;

/** Stands for no precision, and for no argument. */
export const NONE = -1;

/** What a C program gets from its locale. */
export type Locale = Pick<Spec, "thousands" | "decimalPoint" | "measure">;

export const C_LOCALE: Locale = { thousands: "", decimalPoint: ".", measure: undefined };

/** One conversion specification, such as `%-8.3f`. */
export interface Spec {
  /** The format's text between the specification before and this one. */
  before: string;
  /** This one's own text as a message shows it, and its offset in the format. */
  source: string;
  position: number;
  conversion: string;
  left: boolean;
  alternate: boolean;
  zero: boolean;
  /** What stands before a number that is not negative: "+", " " or nothing. */
  sign: string;
  width: number;
  precision: number;
  length: string;
  /** What stands between groups of three digits: nothing, unless the `'` flag is there. */
  thousands: string;
  decimalPoint: string;
  /** The width of a string, where that is not its number of characters. */
  measure: ((text: string) => number) | undefined;
  /** Indexes into the arguments. */
  widthArg: number;
  precisionArg: number;
  valueArg: number;
}

/** The highest index of an argument that it reads. */
export function lastArgOf(spec: Spec): number {
  return Math.max(spec.widthArg, spec.precisionArg, spec.valueArg);
}

/** The error for an argument that does not suit its specification. */
export function badValue(
  fn: string,
  spec: Spec,
  expected: string,
  value: unknown,
  hasRightType: boolean = false,
  index: number = spec.valueArg,
): Error {
  const name = `argument ${index + 1} (for ${spec.source} at position ${spec.position})`;
  return badArgument(fn, name, expected, value, hasRightType);
}
