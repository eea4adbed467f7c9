import { compacted, ROPE_PIECES, type Text } from "@ft/internal";
import { ByteOutput } from "./byte-output.js";
import { formatFloat } from "./float.js";
import { formatInteger, formatPointer } from "./integer.js";
import { badValue, LARGEST_AMOUNT, lastArgOf, NONE, type Spec } from "./spec.js";
import type { Style } from "./style.js";
import { formatChar, formatString } from "./text.js";

/** The longest string that V8 can hold. */
const LONGEST_OUTPUT = 0x1fffffe8;
/** Where the output is bytes, no more text than this waits to be encoded. */
export const LONGEST_UNENCODED = 0x10000;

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

function checkGiven(fn: string, specs: Iterable<Spec>, given: number): void {
  for (const spec of specs) {
    const needed = lastArgOf(spec) + 1;
    if (needed <= given) continue;
    const place = `${spec.source} at position ${spec.position}`;
    throw new TypeError(`${fn}: ${place} needs argument ${needed}, got ${given} in all`);
  }
}

function tooLong(fn: string, { source, position }: Spec): Error {
  return new RangeError(
    `${fn}: ${source} at position ${position} makes the output too long for a string`,
  );
}

/** The whole output: a string, unless it goes `into` bytes or a conversion gives raw ones. */
export function render(
  style: Style,
  fn: string,
  format: string,
  args: unknown[],
  into?: ByteOutput,
): Text {
  const { specs, tail, arity } = style.programOf(fn, format);
  if (args.length < arity) checkGiven(fn, specs, args.length);
  // The output so far is `bytes`, then `earlier`, then `text`.
  let bytes = into;
  let earlier = "";
  let text = "";
  let count = 0;
  let size = format.length;
  for (const spec of specs) {
    const hasStars = spec.widthArg !== NONE || spec.precisionArg !== NONE;
    const field = convert(fn, hasStars ? withStars(fn, spec, args) : spec, args);
    size += field.length;
    if (size > LONGEST_OUTPUT) throw tooLong(fn, spec);
    if (typeof field !== "string") {
      bytes ??= new ByteOutput(style, fn, Infinity);
      bytes.addText(earlier + text + spec.before);
      bytes.addBytes(field);
      earlier = text = "";
      continue;
    }
    text += spec.before + field;
    if (bytes) {
      if (text.length > LONGEST_UNENCODED) text = bytes.addUnfinished(text);
    } else if (++count % ROPE_PIECES === 0) {
      earlier += compacted(text);
      text = "";
    }
  }
  if (!bytes) return earlier + text + tail;
  bytes.addText(text + tail);
  return bytes.kept;
}
