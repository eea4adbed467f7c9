import { bytes } from "@ft/testing";
import { expect, test } from "vitest";
import { checkpointOf, formatCheckpoint, parseCheckpoint, startsAlike } from "../src/checkpoint.js";

const VERSION_1 = "1.1e0.sg.uujhr5pdgp.bb03gnvkgt.0.21xp1c1ybat.tqbwaz.41ygxo8t21";
const VERSION_2 =
  "2.1e0.sg.uujhr5pdgp.bb03gnvkgt.0.1uin9giuevx.hp932p8ebk.0.mxvna4h6.r3sfw.217xifa65ge";

test.each([
  ["reading", "0"],
  ["rejected", "1"],
  ["ended", "2"],
])("reads what it writes, and stores the state %s as %s", (state, stored) => {
  const place = { offset: 5, headSize: 9, head: "h", tail: "t", encoding: "utf-16be", file: "f" };
  const whole = {
    ...place,
    time: 1797755956963.981,
    state,
    firstSeen: 1797755956000,
    target: "abc",
  };
  const text = formatCheckpoint(whole);
  expect([parseCheckpoint("f", text), text.split(".")[8]]).toEqual([whole, stored]);
});

test("the stored samples have the fingerprint of their text", () => {
  const text = bytes("a line of the log\n".repeat(100));
  const fingerprint = { offset: 1800, head: text.subarray(0, 1024), tail: text.subarray(-1024) };
  const { offset, headSize, head, tail } = checkpointOf(fingerprint, "f", 0, 0, "app.log");
  const place = { offset, headSize, head, tail, state: "reading" };
  expect(parseCheckpoint("f", VERSION_2)).toMatchObject({ ...place, target: "r3sfw" });
  const time = Number.parseInt("tqbwaz", 36) * 1000;
  expect(parseCheckpoint("f", VERSION_1)).toMatchObject({ ...place, target: undefined, time });
  expect(formatCheckpoint(parseCheckpoint("f", `${VERSION_2}\n`))).toBe(VERSION_2);
});

test("a change to any character is rejected", () => {
  for (let at = 0; at < VERSION_2.length; at++) {
    const damaged = `${VERSION_2.slice(0, at)}y${VERSION_2.slice(at + 1)}`;
    expect(() => parseCheckpoint("f", damaged), damaged).toThrow(RangeError);
  }
});

test("a file starts alike if it goes on from the checkpoint's head", () => {
  const checkpoint = checkpointOf(
    { offset: 2, head: bytes("ab"), tail: bytes("ab") },
    "f",
    0,
    0,
    "",
  );
  const heads = ["ab", "abc", "a", "xb"];
  expect(heads.filter((head) => startsAlike(bytes(head), checkpoint))).toEqual(["ab", "abc"]);
});
