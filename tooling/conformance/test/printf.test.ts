import { snprintf } from "@ft/printf";
import { isLarge } from "@ft/testing";
import fc from "fast-check";
import { expect, test } from "vitest";
import { hex, oracle } from "./oracle.js";
import { cases, ROOM } from "./printf-cases.js";

// glibc has had %b since 2.35.
const ask = oracle("comparing printf with C", "printf.c", { since: 35 });

test.skipIf(!ask)("random formats give glibc's bytes and count", () => {
  const all = fc.sample(cases, { numRuns: isLarge ? 150_000 : 15_000, unbiased: true });
  const answers = ask(
    all.map(({ format, size, args }) =>
      [`x${hex(format)}`, size, ...args.map(({ c }) => c)].join(" "),
    ),
  );
  const dst = new Uint8Array(ROOM);
  const differences = all.flatMap(({ format, size, args }, i) => {
    const values = args.map(({ value }) => value);
    const count = snprintf(dst, size, format, ...values);
    const ours = `${count} x${hex(dst.subarray(0, Math.min(count + 1, size)))}`;
    const readable = (answer) =>
      answer.replace(/x(.*)/, (_, digits) => Buffer.from(digits, "hex").toString("latin1"));
    return ours === answers[i]
      ? []
      : [{ format, values, ours: readable(ours), glibc: readable(answers[i]) }];
  });
  expect({ count: differences.length, first: differences.slice(0, 12) }).toEqual({
    count: 0,
    first: [],
  });
});
