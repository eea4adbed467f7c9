import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { expect, test } from "vitest";
import { crc32 } from "../src/compressed/crc32.js";

test("crc32 gives gzip's checksum, however the bytes are cut", () => {
  expect(crc32(Buffer.from("123456789"), 0)).toBe(0xcbf43926);
  fc.assert(
    fc.property(fc.array(fc.uint8Array()), (parts) => {
      const trailer = gzipSync(Buffer.concat(parts)).subarray(-8);
      expect(parts.reduce((sum, part) => crc32(part, sum), 0)).toBe(trailer.readUInt32LE());
    }),
  );
});
