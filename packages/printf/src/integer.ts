import { isWhole } from "@ft/internal";
import { digitsOf } from "./digits.js";
import { grouped, pad, withZeros } from "./pad.js";
import { badValue, NONE, type Spec } from "./spec.js";

type Integer = number | bigint;

function wrap(bits: number, value: Integer, signed: boolean): bigint {
  return signed ? BigInt.asIntN(bits, BigInt(value)) : BigInt.asUintN(bits, BigInt(value));
}

/** With no length modifier: C's int where the value fits one, and otherwise the value in full. */
function narrowToInt(fn: string, spec: Spec, value: Integer, signed: boolean): Integer {
  if (value >= -0x80000000 && value <= 0x7fffffff)
    return signed ? Number(value) | 0 : Number(value) >>> 0;
  if (signed || value >= 0) return Number.isSafeInteger(value) ? value : BigInt(value);
  // Only 64 bits give so negative a number an unsigned form.
  if (value < -(2n ** 63n)) throw badValue(fn, spec, "-2^63 or more", value, true);
  return wrap(64, value, false);
}

/** The value as the C type that the length modifier names would hold it. */
function narrow(fn: string, spec: Spec, value: Integer, signed: boolean): Integer {
  if (spec.length === "") return narrowToInt(fn, spec, value, signed);
  if (spec.length === "hh") return wrap(8, value, signed);
  if (spec.length === "h") return wrap(16, value, signed);
  const fits = Number.isSafeInteger(value) && (signed || value >= 0);
  return fits ? value : wrap(64, value, signed);
}

function baseOf(conversion: string): number {
  if (conversion === "x" || conversion === "X") return 16;
  if (conversion === "b" || conversion === "B") return 2;
  return conversion === "o" ? 8 : 10;
}

/** `d i u o x X b B` */
export function formatInteger(fn: string, spec: Spec, given: unknown): string {
  if (!isWhole(given))
    throw badValue(fn, spec, "an integer or a bigint", given, typeof given === "number");
  const { conversion, precision } = spec;
  const signed = conversion === "d" || conversion === "i";
  const value = narrow(fn, spec, given, signed);
  const base = baseOf(conversion);
  const magnitude = value < 0 ? -value : value;
  let digits = digitsOf(magnitude, base);
  const isZero = digits === "0";
  if (base === 10) digits = grouped(digits, spec.thousands);
  if (conversion === "X") digits = digits.toUpperCase();
  if (isZero && precision === 0) digits = "";

  let prefix = "";
  if (signed) prefix = value < 0 ? "-" : spec.sign;
  else if (spec.alternate && base === 8)
    prefix = digits === "0" || digits.length < precision ? "" : "0";
  else if (spec.alternate && base !== 10 && !isZero) prefix = `0${conversion}`;
  return pad(spec, prefix, withZeros(digits, precision), precision === NONE);
}

/** `p` */
export function formatPointer(fn: string, spec: Spec, given: unknown): string {
  if (given !== null && !isWhole(given)) {
    throw badValue(fn, spec, "an integer, a bigint or null", given, typeof given === "number");
  }
  const address = BigInt.asUintN(64, BigInt(given ?? 0));
  if (address === 0n) return pad(spec, "", "(nil)", false);
  return pad(
    spec,
    `${spec.sign}0x`,
    withZeros(address.toString(16), spec.precision),
    spec.precision === NONE,
  );
}
