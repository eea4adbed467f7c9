// Each check is a test and a call, small enough to be inlined; messages are built only on failure.
import { badArgument } from "./errors.js";

/** The longest that one read or write may be, and the highest descriptor. */
export const INT_MAX = 0x7fffffff;

type Getter = (this: unknown) => string | undefined;

/** The getter that all typed arrays inherit. */
const typeName: Getter = /* @__PURE__ */ (
  Uint8Array.prototype as unknown as { __lookupGetter__(key: symbol): Getter }
).__lookupGetter__(Symbol.toStringTag);

/** The name of a typed array's type, whichever realm made it. This is faster than `instanceof`. */
export function typedArrayName(value: unknown): string | undefined {
  return typeName.call(value);
}

export function isBytes(value: unknown): value is Uint8Array {
  return typeName.call(value) === "Uint8Array";
}

export function checkBytes(fn: string, name: string, value: unknown): void {
  if (!isBytes(value)) throw badArgument(fn, name, "a Uint8Array", value);
}

export function checkText(fn: string, name: string, value: unknown): void {
  if (typeof value !== "string" && !isBytes(value)) {
    throw badArgument(fn, name, "a string or a Uint8Array", value);
  }
}

export function checkFunction(fn: string, name: string, value: unknown): void {
  if (typeof value !== "function") throw badArgument(fn, name, "a function", value);
}

export function checkBoolean(fn: string, name: string, value: unknown): void {
  if (typeof value !== "boolean") throw badArgument(fn, name, "true or false", value);
}

export function checkChoice(fn: string, name: string, value: unknown, choices: string[]): void {
  if (!choices.includes(value as string)) {
    throw badArgument(
      fn,
      name,
      `one of "${choices.join('", "')}"`,
      value,
      typeof value === "string",
    );
  }
}

/** Checks for an integer from `min` to `max`. `why` says where `max` comes from. */
export function checkInteger(
  fn: string,
  name: string,
  value: number,
  min: number,
  max: number,
  why?: string,
): void {
  if (!(Number.isInteger(value) && value >= min && value <= max)) {
    throw badInteger(fn, name, value, min, max, why);
  }
}

function badInteger(
  fn: string,
  name: string,
  value: unknown,
  min: number,
  max: number,
  why?: string,
): Error {
  const expected = `an integer from ${min} ${max === Infinity ? "up" : `to ${max}`}${why ? ` (${why})` : ""}`;
  return badArgument(fn, name, expected, value, typeof value === "number");
}

/** Checks for an integer from `min` up, or `Infinity`. */
export function checkLimit(fn: string, name: string, value: number, min = 0): void {
  if (value !== Infinity) checkInteger(fn, name, value, min, Infinity);
}

export function isWhole(value: unknown): value is number | bigint {
  return Number.isInteger(value) || typeof value === "bigint";
}

/** Checks for a whole `number` or a `bigint`. */
export function checkWhole(fn: string, name: string, value: unknown): void {
  if (!isWhole(value)) {
    throw badArgument(fn, name, "an integer or a bigint", value, typeof value === "number");
  }
}

/** Narrows an integer as C's conversion to `unsigned char` does. */
export function toByte(fn: string, name: string, value: number): number {
  if (!Number.isInteger(value)) {
    throw badArgument(fn, name, "an integer", value, typeof value === "number");
  }
  return value & 0xff;
}

/** A number narrowed as by `toByte`, or an ASCII character's code. */
export function toOneByte(fn: string, name: string, value: number | string): number {
  if (typeof value !== "string") return toByte(fn, name, value);
  if (value.length === 1 && value < "\x80") return value.charCodeAt(0);
  throw badArgument(fn, name, "a number or one ASCII character", value, true);
}

/** Checks for an object with no key but the known ones, so that a misspelt option is not lost. */
export function checkOptions(fn: string, options: unknown, known: string[]): void {
  if (typeof options !== "object" || options === null) {
    throw badArgument(fn, "options", "an object", options);
  }
  for (const key in options) {
    if (!known.includes(key)) throw badArgument(fn, "an option", `one of ${known.join(", ")}`, key);
  }
}
