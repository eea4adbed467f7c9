import { bytes } from "@ft/testing";
import { expect, test } from "vitest";
import { continuesHead, isSameGeneration } from "../src/fingerprint.js";

test.each([
  ["abc", "yz!", true],
  ["ab", "y", false],
  ["ab", "\0\0!", false],
  ["xb", "yz", false],
])("a generation is the same only if both its samples are: %j, %j", (head, onward, isSame) => {
  const fingerprint = { offset: 9, head: bytes("ab"), tail: bytes("yz") };
  expect(isSameGeneration(fingerprint, bytes(head), bytes(onward))).toBe(isSame);
});

test("a head goes on from an earlier one whose NULs it has written over", () => {
  const heads = ["abcd", "ab", "a", "xbcd"];
  expect(heads.filter((head) => continuesHead(bytes(head), bytes("ab\0\0")))).toEqual([
    "abcd",
    "ab",
  ]);
});
