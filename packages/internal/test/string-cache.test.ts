import fc from "fast-check";
import { expect, test } from "vitest";
import { CACHE_OVERREAD, LONGEST_CACHED, StringCache } from "../src/string-cache.js";

/** Looks `text` up where other bytes lie around it, and adds it on a miss. Says whether it was there. */
function isHit(cache, text, filler = 0xff) {
  const bytes = new Uint8Array(1 + text.length + CACHE_OVERREAD).fill(filler);
  bytes.set(Buffer.from(text, "latin1"), 1);
  const place = [new DataView(bytes.buffer), 1, 1 + text.length];
  const found = cache.get(...place);
  if (found === undefined) cache.add(...place, text);
  else if (found !== text) expect(found).toBe(text);
  return found !== undefined;
}

test("a text gets its own value or none, whatever follows it", () => {
  const text = fc
    .tuple(fc.nat(LONGEST_CACHED), fc.nat(LONGEST_CACHED), fc.constantFrom("\0", "b", "\xff"))
    .map(([length, at, odd]) => `${"a".repeat(at)}${odd}`.padEnd(length, "a").slice(0, length));
  fc.assert(
    fc.property(fc.array(text, { maxLength: 400, size: "max" }), (texts) => {
      const cache = new StringCache(64);
      for (const each of texts) {
        isHit(cache, each);
        expect(isHit(cache, each, 0)).toBe(true);
      }
    }),
  );
});

test("it keeps its texts as it grows, and no more than its slots", () => {
  const hitsOfSecondPass = (slots) => {
    const cache = new StringCache(slots);
    const texts = Array.from({ length: 5000 }, (_, i) => `2026-12-24T10:00:${i}`);
    for (const text of texts) isHit(cache, text);
    return texts.filter((text) => isHit(cache, text)).length;
  };
  expect(hitsOfSecondPass(0x10000)).toBeGreaterThan(4990);
  expect(hitsOfSecondPass(256)).toBeLessThan(262);
});
