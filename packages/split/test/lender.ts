import { LEND_RUN } from "@ft/internal";
import { bytes } from "@ft/testing";

/**
 * A source of `lines` that keeps the lending contract, and no more. It cuts them into runs of the
 * sizes given, in turn, and lends each in memory that it spoils at once.
 */
export function lender(lines, sizes = [Infinity], end = "\n") {
  let run = { size: 0, used: 0, usedLines: 0, lines: [] };
  let before = 0;
  let turn = 0;
  let memory = new Uint8Array(0);
  const source = {
    given: 0,
    get lineNumber() {
      return before + run.usedLines;
    },
    next() {
      memory.fill(0x2c);
      if (run.used === run.size) {
        before += run.usedLines;
        const some = lines.slice(before, before + sizes[turn++ % sizes.length]);
        const data = bytes(some.map((line) => line + end).join(""));
        const isAscii = data.every((byte) => byte < 0x80);
        const view = () => {
          memory = data.slice();
          return memory;
        };
        run = { size: data.length, used: 0, usedLines: 0, isAscii, view, lines: some };
      }
      if (run.used === run.size) return { done: true, value: undefined };
      const value = run.lines[run.usedLines++];
      run.used += Buffer.byteLength(value + end);
      source.given++;
      return { done: false, value };
    },
    [LEND_RUN]: () => (run.used < run.size ? run : null),
    [Symbol.iterator]: () => source,
  };
  return source;
}
