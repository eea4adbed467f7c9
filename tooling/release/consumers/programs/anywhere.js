// Uses every entry that needs no Node, on inputs large enough to reach the fast paths.
import { toupper } from "@ft/ctype";
import { LineStream, readLinesAsync } from "@ft/gnl/web";
import { lstfrom, lstsize } from "@ft/lst";
import { nextPrime } from "@ft/math";
import { memchr, memcmp, memcount, memdup, memmem, memrchr, memrmem } from "@ft/mem";
import { sprintf } from "@ft/printf/format";
import { sscanf } from "@ft/scanf/format";
import { radixSort } from "@ft/sort";
import { split } from "@ft/split";
import { decode, encode, strtrim } from "@ft/str";
import { Vector } from "@ft/vct";

export async function summary(reader) {
  const seen = new Set();
  for await (const line of reader) seen.add(line);
  return `${reader.lineNumber} of ${[...seen]}`;
}

export async function anywhere() {
  const large = encode(`${"ab\n".repeat(100_000)}needle${"é\r\n".repeat(100_000)}`);
  const shared =
    typeof SharedArrayBuffer === "undefined"
      ? large
      : new Uint8Array(new SharedArrayBuffer(large.length));
  shared.set(large);
  const decoded = (encoding, ...bytes) =>
    readLinesAsync(new Blob([Uint8Array.from(bytes)]), { encoding }).readLine();
  return {
    small: [
      toupper("a"),
      lstsize(lstfrom("ab")),
      nextPrime(7),
      strtrim(" é "),
      `${Vector.from("b").prepend("a")}`,
    ],
    scanned: sscanf(encode("12 é 0x1.8p1"), "%d %s %f"),
    sorted: [...radixSort(Int32Array.of(2, -1))],
    text: sprintf("%.0f %.2e %#x %s", 2.5, 1.125, 255, split("a  b", " ")[1]),
    found: [
      memmem(large, "needle"),
      memrmem(large, "needle"),
      memchr(large, 110),
      memrchr(large, 110),
    ],
    counted: [
      memcount(large, 10),
      memcmp(large, memdup(large).fill(12, -1)),
      decode(shared).length,
    ],
    lines: await summary(readLinesAsync(new Blob([large]))),
    encodings: [
      await decoded("windows-1252", 0x80, 0x92, 0xff),
      await decoded(undefined, 0xff, 0xfe, 0xe9, 0),
    ],
    refused: await decoded(undefined, 0xe9).catch((error) => error.code),
    streamed: (await new Blob(["a\rb"]).stream().pipeThrough(new LineStream()).getReader().read())
      .value,
  };
}
