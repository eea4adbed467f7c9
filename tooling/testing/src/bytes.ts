import fc from "fast-check";

/** The UTF-8 of the strings and the single bytes given, as one plain `Uint8Array`. */
export function bytes(...parts: (string | number)[]): Uint8Array {
  const blocks = parts.map((part) => Buffer.from(typeof part === "string" ? part : [part]));
  return new Uint8Array(Buffer.concat(blocks));
}

/** Arrays over a small alphabet, so that matches are common, each a view at a non-zero offset. */
export function bytesOf(alphabet: number[], maxLength = 40): fc.Arbitrary<Uint8Array> {
  return fc
    .array(fc.constantFrom(...alphabet), { maxLength, size: "max" })
    .map((values) => Uint8Array.from([alphabet[0], ...values, alphabet[0]]).subarray(1, -1));
}

/** Strings made of the given pieces. */
export function textOf(pieces: string[], maxLength = 30): fc.Arbitrary<string> {
  return fc.string({ unit: fc.constantFrom(...pieces), maxLength, size: "max" });
}
