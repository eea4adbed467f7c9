// What only some runtimes have.
import zlib from "node:zlib";
import { readLines } from "@ft/gnl";
import { unpacked } from "./logs.js";

const reader = readLines(Buffer.from("\na\nb\n"));
const helpers = reader
  .filter?.(Boolean)
  .map((line) => line.toUpperCase())
  .take(1)
  .toArray();

const MAGIC = Buffer.of(0x28, 0xb5, 0x2f, 0xfd);
const SKIPPED = Buffer.of(0x50, 0x2a, 0x4d, 0x18, 1, 0, 0, 0, 7);
const frame = (text) =>
  zlib.zstdCompressSync(text, { params: { [zlib.constants.ZSTD_c_checksumFlag]: 1 } });
const zstd = zlib.zstdCompressSync
  ? await unpacked([SKIPPED, frame("a\n"), frame("b")], [frame("c\ntorn").subarray(0, -2)])
  : await unpacked([MAGIC]);

console.log(JSON.stringify({ helpers: helpers ? [helpers, reader.readLine()] : null, zstd }));
