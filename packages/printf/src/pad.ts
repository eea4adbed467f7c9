import type { Spec } from "./spec.js";

const SPACES = "                                ";
const ZEROS = "00000000000000000000000000000000";

function run(of: string, count: number): string {
  return count <= of.length ? of.slice(0, count) : of[0].repeat(count);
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
