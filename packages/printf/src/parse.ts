import { badArgument, isWellFormed, show } from "@ft/internal";
import { LARGEST_AMOUNT, type Locale, NONE, type Spec } from "./spec.js";

export interface Program {
  specs: Spec[];
  /** The text after the last specification. */
  tail: string;
  /** How many arguments it reads. */
  arity: number;
  /** Whether it has nothing but well-formed text and a bare `%d`, `%i` or `%s` here and there. */
  isPlain: boolean;
}

// %  position$  flags  width  .precision  length  conversion
const SPEC =
  /%(?:(\d+)\$)?([-+ #0']*)(\*(?:\d+\$)?|\d+)?(?:\.(\*(?:\d+\$)?|\d*))?(hh|ll|[hljztL])?(.?)/gsu;
const CONVERSIONS = "diuoxXbBcspfFeEgGaA%";

/** Reads a format, or throws a `RangeError` that says where it goes wrong. */
export function parse(fn: string, format: string, locale: Locale): Program {
  if (typeof format !== "string") throw badArgument(fn, "format", "a string", format);
  const specs: Spec[] = [];
  let end = 0;
  let arity = 0;
  let numbered: boolean | undefined;

  for (const match of format.matchAll(SPEC)) {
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
    specs.push({
      before: format.slice(end, position),
      source,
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
    });
    end = position + source.length;
  }
  const isPlain = specs.every(({ source }) => /^%[dis]$/.test(source)) && isWellFormed(format);
  return { specs, tail: format.slice(end), arity, isPlain };
}
