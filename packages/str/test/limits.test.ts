import { outcome, startNode } from "@ft/testing";
import { expect, test } from "vitest";
import { decode, encode, strdup, striter, strmap, strmapi } from "../src/index.js";

test("long text needs memory only for itself, and what cannot be a string is refused", async () => {
  const code = `import { strjoin, strmap } from "@ft/str";
    const big = "x".repeat(2 ** 20);
    console.log(strmap("a".repeat(3e6), () => "b") === "b".repeat(3e6));
    for (const call of [() => strmap("a".repeat(600), () => big), () => strjoin(...Array(600).fill(big))])
      try { call(); } catch (error) { console.log(error.name); }`;
  const { stdout } = await outcome(startNode(code, ["--max-old-space-size=48"]));
  expect(stdout).toBe("true\nRangeError\nRangeError\n");
});

test("a callback may call the library again", () => {
  const twice = (char) => strmap(decode(encode(char)), (each) => strdup(each + each));
  expect(strmapi("aé😀".repeat(2000), (_, char) => twice(char))).toBe("aaéé😀😀".repeat(2000));
  const text = encode("abc");
  striter(text, (byte) => strmap(Uint8Array.of(byte), (each) => each - 32)[0]);
  expect(decode(text)).toBe("ABC");
});
