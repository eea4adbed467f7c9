import { joinBytes, type Text, toBytes } from "@ft/internal";
import { formatFloat } from "./float.js";
import { formatInteger, formatPointer } from "./integer.js";
import { badValue, LARGEST_AMOUNT, NONE, type Spec } from "./spec.js";
import type { Style } from "./style.js";
import { formatChar, formatString } from "./text.js";

/** The longest string that V8 can hold. */
const LONGEST_OUTPUT = 0x1fffffe8;

function starValue(fn: string, spec: Spec, args: unknown[], index: number, lowest: number): number {
  const given = args[index];
  const value = typeof given === "bigint" ? Number(given) : (given as number);
  if (Number.isInteger(value) && value >= lowest && value <= LARGEST_AMOUNT) return value;
  const expected = `an integer of at most ${LARGEST_AMOUNT} in size`;
  throw badValue(fn, spec, expected, given, typeof value === "number", index);
}

/** A negative width from `*` means the `-` flag, and a negative precision means none. */
function withStars(fn: string, spec: Spec, args: unknown[]): Spec {
  const resolved = { ...spec };
  if (spec.widthArg !== NONE) {
    const width = starValue(fn, spec, args, spec.widthArg, -LARGEST_AMOUNT);
    resolved.width = Math.abs(width);
    resolved.left ||= width < 0;
  }
  if (spec.precisionArg !== NONE) {
    resolved.precision = Math.max(starValue(fn, spec, args, spec.precisionArg, -Infinity), NONE);
  }
  return resolved;
}

function convert(fn: string, spec: Spec, args: unknown[]): Text {
  if (spec.valueArg === NONE) return "%";
  const value = args[spec.valueArg];
  switch (spec.conversion) {
    case "s":
      return formatString(fn, spec, value);
    case "d":
    case "x":
    case "i":
    case "u":
    case "X":
    case "o":
    case "b":
    case "B":
      return formatInteger(fn, spec, value);
    case "c":
      return formatChar(fn, spec, value);
    case "p":
      return formatPointer(fn, spec, value);
    default:
      return formatFloat(fn, spec, value);
  }
}

function missingArgument(fn: string, specs: Spec[], given: number): Error {
  const highest = (spec: Spec): number => Math.max(spec.widthArg, spec.precisionArg, spec.valueArg);
  const spec = specs.find((each) => highest(each) >= given) as Spec;
  const place = `${spec.source} at position ${spec.position}`;
  return new TypeError(`${fn}: ${place} needs argument ${highest(spec) + 1}, got ${given} in all`);
}

/** The whole output: a string, unless a conversion gave raw bytes. */
export function render(style: Style, fn: string, format: string, args: unknown[]): Text {
  const { specs, tail, arity } = style.programOf(fn, format);
  if (args.length < arity) throw missingArgument(fn, specs, args.length);
  let parts: Text[] | undefined;
  let text = "";
  let size = format.length;
  for (let i = 0; i < specs.length; i++) {
    const spec = specs[i];
    const hasStars = spec.widthArg !== NONE || spec.precisionArg !== NONE;
    const field = convert(fn, hasStars ? withStars(fn, spec, args) : spec, args);
    size += field.length;
    if (size > LONGEST_OUTPUT) {
      throw new RangeError(
        `${fn}: ${spec.source} at position ${spec.position} makes the output too long for a string`,
      );
    }
    if (typeof field === "string") {
      text += spec.before + field;
    } else {
      parts ??= [];
      parts.push(text + spec.before, field);
      text = "";
    }
  }
  if (!parts) return text + tail;
  const encoded = (part: Text): Uint8Array =>
    typeof part === "string" ? toBytes(fn, "the output", style.encodable(fn, part)) : part;
  return joinBytes([...parts, text + tail].map(encoded));
}
