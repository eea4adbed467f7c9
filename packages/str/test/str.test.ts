import { LARGEST_TRANSCODE, SMALLEST_TRANSCODE as NATIVE_SIZE } from "@ft/internal";
import { bytes, textOf } from "@ft/testing";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { SHORTEST_SLICE } from "../src/duplicate.js";
import * as str from "../src/index.js";
import { FIRST_WINDOW } from "../src/search.js";

const unicode = textOf(["a", "A", "b", "é", "\uffff", "😀", "😁"], 6);

describe("reading", () => {
  test("NUL ends bytes, and is data in a string", () => {
    const s = bytes("ab", 0, "cd");
    expect([
      str.strlen(s),
      str.strlen("ab\0cd"),
      str.strnlen(s, 1),
      str.strnlen(s, Infinity),
    ]).toEqual([2, 5, 1, 2]);
    expect([str.strchr(s, "c"), str.strchr("ab\0cd", "c"), str.strchr("ab", 0)]).toEqual([
      -1, 3, -1,
    ]);
    expect([str.strchr(s, 1024), str.strrchr(s, "\0"), str.strchr(bytes("abc"), 0)]).toEqual([
      2, 2, 3,
    ]);
    expect([
      str.strcmp("a", "a\0"),
      str.strcmp(bytes("a"), "a\0"),
      str.strcmp("a\0", bytes("a")),
    ]).toEqual([-1, -1, 1]);
    expect(str.strncmp(s, bytes("ab", 0, "xy"), 5)).toBe(0);
    expect([str.strstr(s, "b\0"), str.strstr("xab", s)]).toEqual([-1, 1]);
  });

  test("offsets are units of the first argument", () => {
    expect([
      str.strchr("é😀é", "😀"),
      str.strchr(bytes("é😀é"), "😀"),
      str.strchr("é😀", 0x1f600),
    ]).toEqual([1, 2, 1]);
    expect([str.strrchr("é😀é", "é"), str.strrchr(bytes("é😀é"), "é")]).toEqual([3, 6]);
    expect([
      str.strclen("é=1", "="),
      str.strclen(bytes("é=1"), "="),
      str.strclen("é", "="),
    ]).toEqual([1, 2, 1]);
    expect([str.strnequ("éa", bytes("éb"), 1), str.strnequ("éa", bytes("éb"), 2)]).toEqual([
      true,
      false,
    ]);
    expect([str.strnequ(bytes("éa"), "éb", 2), str.strnequ(bytes("😀"), "😁", 1)]).toEqual([
      true,
      true,
    ]);
  });

  test("strings sort as their UTF-8 does, in any mix of kinds", () => {
    fc.assert(
      fc.property(unicode, unicode, unicode, (shared, x, y) => {
        const [a, b] = [shared + x, shared + y];
        const fold = (s) => bytes(s.replaceAll("A", "a"));
        for (const pair of [
          [a, b],
          [bytes(a), b],
          [a, bytes(b)],
          [bytes(a), bytes(b)],
        ]) {
          expect(Math.sign(str.strcmp(...pair))).toBe(Buffer.compare(bytes(a), bytes(b)));
          expect(Math.sign(str.strcasecmp(...pair))).toBe(Buffer.compare(fold(a), fold(b)));
          expect(str.strequ(...pair)).toBe(a === b);
        }
      }),
    );
  });

  test("a match is found astride each search window, and never past the NUL", () => {
    for (let at = 0; at < 4 * FIRST_WINDOW; at++) {
      const s = bytes(".".repeat(at), "xyz..", 0, "w");
      const found = [str.strstr(s, "xyz"), str.strchr(s, "x"), str.strnstr(s, "xyz", at + 3)];
      expect(found).toEqual([at, at, at]);
      expect([str.strnstr(s, "xyz", at + 2), str.strchr(s, "w"), str.strstr(s, "w")]).toEqual([
        -1, -1, -1,
      ]);
    }
    expect(str.strnstr(bytes("a"), "", 0)).toBe(0);
  });

  test("sets and callbacks see whole characters", () => {
    expect([str.strspn("😀😁", "😀"), str.strcspn("😁😀", "😀"), str.strpbrk("😁", "😀")]).toEqual([
      2, 2, -1,
    ]);
    expect(str.strtrim("😀😁a🈀😀", "😀")).toBe("😁a🈀");
    expect(str.strmapi("a😀b", (index, char) => `${index}${char}`)).toBe("0a1😀3b");
    expect(str.strcheck("😀😀", (char) => char === "😀")).toBe(true);
    expect([str.strcheck("", () => false), str.strcheck(bytes(1, 0, 2), (b) => b === 1)]).toEqual([
      true,
      true,
    ]);
    expect([
      str.strcheck("ab", (c) => c === "a"),
      str.strcheck(bytes(1, 2), (b) => b === 1),
    ]).toEqual([false, false]);
  });
});

describe("making", () => {
  test("new bytes are copies of their exact length", () => {
    const s = Buffer.from(" a=b \0z");
    const made = [
      str.strdup(s),
      str.strndup(s, 2),
      str.strcdup(s, "="),
      str.substr(s, 1, Infinity),
      str.substr(s, 6, 1),
      str.strtrim(s),
      str.strjoin(s, "é", s),
      str.strmap(s, (byte) => byte + 256),
    ];
    s.fill(1);
    expect(made).toEqual(
      [" a=b ", " a", " a", "a=b ", "", "a=b", " a=b é a=b ", " a=b "].map((text) => bytes(text)),
    );
  });

  test("strings give strings", () => {
    expect([str.substr("abc", 400, 2), str.substr("abc", 1, 9), str.strndup("abc", 2)]).toEqual([
      "",
      "bc",
      "ab",
    ]);
    expect([
      str.strjoin("a", bytes("é", 0, "x")),
      str.strtrim("\t\ra\n "),
      str.strcdup("a=b", "="),
    ]).toEqual(["aé", "\ra", "a"]);
  });
});

describe("writing", () => {
  test("size is only a limit", () => {
    const dst = new Uint8Array(10);
    expect([str.strlcpy(dst, "abc", 42), str.strlcat(dst, "é", Infinity)]).toEqual([3, 5]);
    expect([str.strlcat(dst, "xyz", 5), str.strlcat(dst, "xyz", 2)]).toEqual([8, 5]);
    expect(str.strncat(dst, "123", 1)).toEqual(bytes("abcé1", 0, 0, 0, 0));
    expect(str.strcat(dst, dst.subarray(0, 2))).toEqual(bytes("abcé1ab", 0, 0));
  });

  test.each([
    ["strcpy", "wxyz"],
    ["strncpy", "w", 5],
    ["strncpy", "w", Infinity],
    ["strcat", "yz"],
    ["strncat", "xyz", 2],
    ["strlcpy", "wxyz", 5],
    ["strlcat", "yz", 5],
  ])("%s writes nothing if it would leave dst", (name, ...args) => {
    const dst = bytes("ab", 0, 9);
    expect(() => str[name](dst, ...args)).toThrow(
      new RegExp(`^${name}: dst must have room for \\w+ bytes, got 4`),
    );
    expect(dst).toEqual(bytes("ab", 0, 9));
  });

  test("striter, striteri and strclr stop at the NUL", () => {
    const s = bytes("abc", 0, "d");
    str.striteri(s, (index, byte) => (index === 1 ? byte - 32 : undefined));
    str.striter(s, (byte) => byte + 1);
    expect(s).toEqual(bytes("bCd", 0, "d"));
    str.strclr(s);
    expect(s).toEqual(bytes(0, 0, 0, 0, "d"));
  });
});

describe("converting", () => {
  test("atoi follows C's grammar and gives the true value", () => {
    expect(["0x1f", "+-1", "-0", "\u00a01", ""].map(str.atoi)).toEqual([0, 0, 0, 0, 0]);
    expect(["\v\f 12ab", "-2147483649", "9007199254740992"].map(str.atoi)).toEqual([
      12,
      -2147483649,
      2 ** 53,
    ]);
    expect(() => str.atoi("-9007199254740993")).toThrow(RangeError);
  });

  test("strtol undoes itoa in every base", () => {
    const longs = fc.bigInt({ min: -(2n ** 63n), max: 2n ** 63n - 1n });
    fc.assert(
      fc.property(longs, fc.integer({ min: 2, max: 36 }), (value, base) => {
        const text = str.itoa(value, base);
        expect(str.strtol(text, base)).toEqual({ value, end: text.length, overflow: false });
      }),
    );
    expect(str.strtoul("9".repeat(1e6))).toEqual({
      value: 2n ** 64n - 1n,
      end: 1e6,
      overflow: true,
    });
    expect([str.itoa(-0), str.itoa(2 ** 70)]).toEqual(["0", "1180591620717411303424"]);
  });

  test.each([8, NATIVE_SIZE - 1, NATIVE_SIZE, LARGEST_TRANSCODE + 1])(
    "decode on %i bytes",
    (size) => {
      for (const head of ["ab\0", "\ufeffé", "😀"]) {
        const text = head + "x".repeat(size - bytes(head).length);
        expect(str.decode(str.encode(`.${text}`).subarray(1))).toBe(text);
      }
      for (const tail of [[0xe9], [0xe2, 0x82], [0xed, 0xa0, 0x80], [0xc0, 0x80]]) {
        expect(() => str.decode(bytes("x".repeat(size - tail.length), ...tail))).toThrow(
          RangeError,
        );
      }
    },
  );
});

test("bad arguments are named", () => {
  for (const [name, fn] of Object.entries(str)) {
    expect(() => fn(null, null, 1)).toThrow(new RegExp(`^${name}: .* must be .*, got null$`));
  }
  const wrongValues = [
    () => str.strnlen("a", -1),
    () => str.substr("a", 0.5, 1),
    () => str.strncmp("a", "b", NaN),
    () => str.strchr("a", "ab"),
    () => str.strchr("😀", "\ud83d"),
    () => str.strchr("a", -1),
    () => str.strtol("1", 1),
    () => str.itoa(1.5),
    () => str.itoa(1, 37),
    () => str.encode("\ud83d"),
    () => str.strjoin("a", bytes(0xff)),
    () => str.strcpy(new Uint8Array(9), "\udc00"),
  ];
  for (const call of wrongValues) expect(call).toThrow(RangeError);
  expect(() => str.strmap("a", () => 1)).toThrow("strmap: what f returns must be a string, got 1");
  expect(() => str.strmap(bytes("a"), () => undefined)).toThrow(TypeError);
});

test("a comparison's sign does not change when its second string is given as bytes", () => {
  const text = textOf(["a", "A", "é", "\uffff", "😀", "😁"], 4);
  fc.assert(
    fc.property(text, text, fc.nat(6), (a, b, n) => {
      for (const compare of [str.strncmp, str.strncasecmp]) {
        expect(Math.sign(compare(a, bytes(b), n))).toBe(Math.sign(compare(a, b, n)));
      }
    }),
  );
  expect([str.strnequ("😀", "😁", 1), str.strnequ("😀a", "😀b", 1)]).toEqual([false, true]);
});

test.each([SHORTEST_SLICE - 1, SHORTEST_SLICE])("a copy of %i units is exact", (length) => {
  const text = "😀é\ud83d".padEnd(length, "x");
  expect([
    str.strdup(text),
    str.strndup(`${text}yz`, length),
    str.strcdup(`${text}=z`, "="),
  ]).toEqual([text, text, text]);
});

test.each([
  [" -1.5e3x", -1500, 7],
  ["1e", 1, 1],
  ["0x", 0, 1],
  ["-0x.8p1", -1, 7],
  ["-0", -0, 2],
  ["INFINIT", Infinity, 3],
  ["nan(a_1)", NaN, 8],
  ["4.9e-324", 5e-324, 8],
  ["9007199254740993", 2 ** 53, 16],
  ["1e22", 1e22, 4],
  ["1e23", 1e23, 4],
  ["-.", 0, 0],
])("strtod reads %j", (text, value, end) => {
  expect([str.strtod(text), str.strtod(bytes(text, 0, "9"))]).toEqual(
    Array(2).fill({ value, end, overflow: false }),
  );
  expect(str.atof(text)).toBe(value);
});
