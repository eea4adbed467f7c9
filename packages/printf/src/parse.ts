import { badArgument, compacted, isWellFormed, ROPE_PIECES, shortened, show } from "@ft/internal";
import { LARGEST_AMOUNT, type Locale, lastArgOf, NONE, type Spec } from "./spec.js";

export interface Program {
  specs: Iterable<Spec>;
  /** The text after the last specification. */
  tail: string;
  /** How many arguments it reads. */
  arity: number;
  /** The same specifications, if each is a bare `%d`, `%i` or `%s`, amid well-formed text. */
  plain: Spec[] | null;
}

/** A format with more specifications is read again as it is used, so that they are never all held. */
export const MOST_HELD_SPECS = 0x4000;

// %  position$  flags  width  .precision  length  conversion
const SPEC =
  /%(?:(\d+)\$)?([-+ #0']*)(\*(?:\d+\$)?|\d+)?(?:\.(\*(?:\d+\$)?|\d*))?(hh|ll|[hljztL])?(.?)/gsu;
const CONVERSIONS = "diuoxXbBcspfFeEgGaA%";

/** Text between specifications, where each `%` is half of a `%%`. */
function literal(text: string): string {
  // `replace` would hold some fifty bytes for each match.
  let earlier = "";
  let latest = "";
  let from = 0;
  for (let at = text.indexOf("%"), count = 1; at >= 0; at = text.indexOf("%", from), count++) {
    latest += text.slice(from, at + 1);
    from = at + 2;
    if (count % ROPE_PIECES === 0) {
      earlier += compacted(latest);
      latest = "";
    }
  }
  return earlier + latest + text.slice(from);
}

/** Gives each specification, and then returns the text after the last. */
function* specsOf(fn: string, format: string, locale: Locale): Generator<Spec, string> {
  let end = 0;
  let arity = 0;
  let numbered: boolean | undefined;

  for (const match of format.matchAll(SPEC)) {
    if (match[0] === "%%") continue;
    const [source, place, flags, width = "", precision, length = "", conversion] = match;
    const position = match.index;
    const refuse = (problem: string): never => {
      throw new RangeError(
        `${fn}: ${show(source)} at position ${position} of the format ${problem}`,
      );
    };
    /** The index of the argument with this number, or of the next one. */
    const argument = (digits: string | undefined): number => {
      numbered ??= Boolean(digits);
      if (numbered !== Boolean(digits)) refuse("mixes numbered and unnumbered arguments");
      const count = digits ? Number(digits) : arity + 1;
      if (count === 0) refuse("names argument 0, but they count from 1");
      arity = Math.max(arity, count);
      return count - 1;
    };
    const starred = (amount = ""): number =>
      amount[0] === "*" ? argument(amount.slice(1, -1)) : NONE;
    const written = (amount: string): number => {
      const value = amount[0] === "*" ? 0 : Number(amount);
      return value <= LARGEST_AMOUNT
        ? value
        : refuse(`has a width or precision above ${LARGEST_AMOUNT}`);
    };

    if (conversion === "") refuse("has no conversion; write %% for a percent sign");
    if (conversion === "n") refuse("is not supported; use the returned count");
    if (!CONVERSIONS.includes(conversion))
      refuse(`has an unknown conversion; the known ones are ${CONVERSIONS}`);
    yield {
      before: literal(format.slice(end, position)),
      source: shortened(source),
      position,
      conversion,
      left: flags.includes("-"),
      alternate: flags.includes("#"),
      zero: flags.includes("0"),
      sign: ["+", " "].find((flag) => flags.includes(flag)) ?? "",
      width: written(width),
      precision: precision === undefined ? NONE : written(precision),
      length,
      thousands: flags.includes("'") ? locale.thousands : "",
      decimalPoint: locale.decimalPoint,
      measure: locale.measure,
      // In this order, since that is the order of their arguments.
      widthArg: starred(width),
      precisionArg: starred(precision),
      valueArg: conversion === "%" ? NONE : argument(place),
    };
    end = position + source.length;
  }
  return literal(format.slice(end));
}

/** Reads a format, or throws a `RangeError` that says where it goes wrong. */
export function parse(fn: string, format: string, locale: Locale): Program {
  if (typeof format !== "string") throw badArgument(fn, "format", "a string", format);
  const read = (): Generator<Spec, string> => specsOf(fn, format, locale);
  const reading = read();
  const specs: Spec[] = [];
  let arity = 0;
  let step = reading.next();
  for (; !step.done; step = reading.next()) {
    arity = Math.max(arity, lastArgOf(step.value) + 1);
    if (specs.length <= MOST_HELD_SPECS) specs.push(step.value);
  }
  const tail = step.value;
  if (specs.length > MOST_HELD_SPECS)
    return { specs: { [Symbol.iterator]: read }, tail, arity, plain: null };
  const isPlain = specs.every(({ source }) => /^%[dis]$/.test(source)) && isWellFormed(format);
  return { specs, tail, arity, plain: isPlain ? specs : null };
}
