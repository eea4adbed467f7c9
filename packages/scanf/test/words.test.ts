import { LONGEST_CACHED } from "@ft/internal";
import { bytes } from "@ft/testing";
import fc from "fast-check";
import { expect, test } from "vitest";
import { Scanner } from "../src/index.js";

function events(source, maxTokenBytes, read) {
  const input = new Scanner(source, { maxTokenBytes });
  const seen = [];
  try {
    for (;;) seen.push([read(input), input.lineNumber]);
  } catch ({ code, offset }) {
    return [...seen, code, offset];
  }
}

test("word, which caches its strings, gives what words does", () => {
  const long = "c".repeat(LONGEST_CACHED - 1);
  const pieces = [..."aab   \n\t\f\x01é😀\ufffd\ufeff", "\r\n", long];
  const piece = fc.oneof({ weight: 60, arbitrary: fc.constantFrom(...pieces) }, fc.constant(0xe9));
  const data = fc.array(piece, { maxLength: 80, size: "max" }).map((all) => bytes("x y ", ...all));
  fc.assert(
    fc.property(data, fc.nat(60), fc.constantFrom(5, 1000), (all, cut, limit) => {
      const chunks = [all.subarray(0, cut), all.subarray(cut)];
      expect(events(chunks, limit, (input) => input.word())).toEqual(
        events(chunks, limit, (input) => input.words(1)[0]),
      );
    }),
    { numRuns: 5 * fc.readConfigureGlobal().numRuns },
  );
});
