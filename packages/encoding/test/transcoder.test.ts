import { bytes, textOf } from "@ft/testing";
import fc from "fast-check";
import { expect, test } from "vitest";
import { Transcoder } from "../src/transcoder.js";

const utf16 = (text) => Buffer.from(text, "utf16le");
const utf32 = (text) => Buffer.from(Uint32Array.from(text, (char) => char.codePointAt(0)).buffer);
const ENCODERS = {
  "utf-16le": utf16,
  "utf-16be": (text) => utf16(text).swap16(),
  "utf-32le": utf32,
  "utf-32be": (text) => utf32(text).swap32(),
};

/** Adds to `output` as `data` comes, `step` bytes at a time. */
function transcode(data, encoding, step, output = []) {
  const window = { bytes: data, start: 0, end: 0, ended: false };
  const transcoder = new Transcoder(window, encoding);
  for (const room = new Uint8Array(7); ; ) {
    const end = transcoder.convert(room, 1, room.length);
    output.push(...room.subarray(1, end));
    if (end > 1) continue;
    if (window.ended) return Uint8Array.from(output);
    window.ended = window.end === data.length;
    window.end = Math.min(window.end + step, data.length);
  }
}

test.each(Object.keys(ENCODERS))("%s becomes UTF-8, however it comes", (encoding) => {
  fc.assert(
    fc.property(textOf([..."a\né\u07ff\u0800€😀"]), fc.constantFrom(1, 3, 99), (text, step) => {
      expect(transcode(ENCODERS[encoding](text), encoding, step)).toEqual(bytes(text));
    }),
  );
});

test("half a pair, and half a unit, each become a byte that UTF-8 never has", () => {
  const data = Buffer.concat([utf16("a\ud83db\ude00"), bytes("c")]);
  expect(transcode(data, "utf-16le", 1)).toEqual(bytes("a", 0xc0, "b", 0xc0, 0xc0));
});

test("UTF-8 that was appended throws, after the lines before it", () => {
  const data = Buffer.concat([utf16("ok\n"), bytes("the disk is full\n")]);
  const output = [];
  expect(() => transcode(data, "utf-16le", 99, output)).toThrow(/mix of UTF-16 and UTF-8/);
  expect(`${Buffer.from(output)}`).toBe("ok\n");
});
