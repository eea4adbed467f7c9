import type { Spec } from "./spec.js";

/** The runs of up to this length are made once. */
const LONGEST_KEPT = 32;
const SPACES: string[] = ["", " "];
const ZEROS: string[] = ["", "0"];

function run(runs: string[], count: number): string {
  if (count > LONGEST_KEPT) return runs[1].repeat(count);
  while (runs.length <= count) runs.push(runs[1].repeat(runs.length));
  return runs[count];
}

/** `digits` with zeros before it, up to `length`. */
export function withZeros(digits: string, length: number): string {
  return digits.length < length ? run(ZEROS, length - digits.length) + digits : digits;
}

/**
 * Pads a field to its width. Zeros, where they are allowed, go between `prefix` (a sign, `0x`)
 * and `body`. `size` is how much of the width `body` takes.
 */
export function pad(
  spec: Spec,
  prefix: string,
  body: string,
  allowsZeros: boolean,
  size: number = body.length,
): string {
  const missing = spec.width - prefix.length - size;
  if (missing <= 0) return prefix + body;
  if (spec.left) return prefix + body + run(SPACES, missing);
  return spec.zero && allowsZeros
    ? prefix + run(ZEROS, missing) + body
    : run(SPACES, missing) + prefix + body;
}

/** `digits` with `separator` between groups of three, counted from the right. */
export function grouped(digits: string, separator: string): string {
  if (separator === "") return digits;
  let text = digits.slice(0, digits.length % 3 || 3);
  for (let at = digits.length % 3 || 3; at < digits.length; at += 3)
    text += separator + digits.slice(at, at + 3);
  return text;
}
