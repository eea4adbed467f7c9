import { fixedDigits, type Scientific, scientificDigits } from "./decimal.js";
import { fastFixed, fastScientific } from "./decimal-fast.js";
import { hexFloat } from "./hex-float.js";
import { grouped, pad, withZeros } from "./pad.js";
import { badValue, NONE, type Spec } from "./spec.js";

const DEFAULT_PRECISION = 6;
/** In every form, a double has only zeros past this precision. */
export const FULL_PRECISION = 1100;

function withPoint(whole: string, fraction: string, keepsPoint: boolean): string {
  return fraction !== "" || keepsPoint ? `${whole}.${fraction}` : whole;
}

function scientific(x: number, precision: number): Scientific {
  return fastScientific(x, precision) ?? scientificDigits(x, precision);
}

function exponentText(exponent: number): string {
  return `e${exponent < 0 ? "-" : "+"}${withZeros(`${Math.abs(exponent)}`, 2)}`;
}

function fixed(x: number, precision: number, alternate: boolean): string {
  const digits = withZeros(fastFixed(x, precision) ?? fixedDigits(x, precision), precision + 1);
  const point = digits.length - precision;
  return withPoint(digits.slice(0, point), digits.slice(point), alternate);
}

function exponential(x: number, precision: number, alternate: boolean): string {
  const { digits, exponent } = scientific(x, precision);
  return withPoint(digits[0], digits.slice(1), alternate) + exponentText(exponent);
}

function general(x: number, precision: number, alternate: boolean): string {
  const significant = Math.max(precision, 1);
  const { digits, exponent } = scientific(x, significant - 1);
  // glibc picks its digits before it rounds, so a carry out of the fixed form keeps no zeros.
  const carriedOut = alternate && exponent === significant && x < 10n ** BigInt(exponent);
  if (carriedOut) return `1.${exponentText(exponent)}`;
  const isFixed = exponent >= -4 && exponent < significant;
  const shown = isFixed && exponent < 0 ? withZeros(digits, significant - exponent) : digits;
  const point = isFixed && exponent > 0 ? exponent + 1 : 1;
  let end = shown.length;
  while (!alternate && end > point && shown[end - 1] === "0") end--;
  return (
    withPoint(shown.slice(0, point), shown.slice(point, end), alternate) +
    (isFixed ? "" : exponentText(exponent))
  );
}

/** Only the fixed form has more than one digit before its point, so no other is grouped. */
function localised(body: string, { thousands, decimalPoint }: Spec): string {
  if (thousands === "" && decimalPoint === ".") return body;
  const [whole] = /^\d*/.exec(body) as RegExpExecArray;
  return grouped(whole, thousands) + body.slice(whole.length).replace(".", () => decimalPoint);
}

/** `localised`, with the zeros past `FULL_PRECISION`. Nothing reads them, so they take no memory yet. */
function extended(body: string, spec: Spec): string {
  const dropsZeros = spec.conversion.toLowerCase() === "g" && !spec.alternate;
  const zeros = "0".repeat(dropsZeros ? 0 : spec.precision - FULL_PRECISION);
  const end = body.search(/(?:[ep][+-]\d+)?$/i);
  return localised(body.slice(0, end), spec) + zeros + body.slice(end);
}

/** `f F e E g G a A` */
export function formatFloat(fn: string, spec: Spec, value: unknown): string {
  if (typeof value !== "number") throw badValue(fn, spec, "a number", value);
  const { conversion, alternate } = spec;
  const precision =
    spec.precision === NONE ? DEFAULT_PRECISION : Math.min(spec.precision, FULL_PRECISION);
  const x = Math.abs(value);
  let prefix = value < 0 || Object.is(value, -0) ? "-" : spec.sign;
  let body: string;
  if (!Number.isFinite(x)) {
    body = x === Infinity ? "inf" : "nan";
  } else if (conversion === "f" || conversion === "F") {
    body = fixed(x, precision, alternate);
  } else if (conversion === "e" || conversion === "E") {
    body = exponential(x, precision, alternate);
  } else if (conversion === "g" || conversion === "G") {
    body = general(x, precision, alternate);
  } else {
    const { digits, exponent } = hexFloat(
      x,
      Math.min(spec.precision, FULL_PRECISION),
      spec.length === "L" || spec.length === "ll",
    );
    prefix += "0x";
    body = `${withPoint(digits[0], digits.slice(1), alternate)}p${exponent < 0 ? "" : "+"}${exponent}`;
  }
  if (conversion < "a") {
    prefix = prefix.toUpperCase();
    body = body.toUpperCase();
  }
  body =
    spec.precision > FULL_PRECISION && Number.isFinite(x)
      ? extended(body, spec)
      : localised(body, spec);
  return pad(spec, prefix, body, Number.isFinite(x));
}
