// A naive model of line reading, and inputs for it. A file is made of tokens whose bytes and text
// are known, so the model needs no decoder and shares nothing with the engine.
import { TextDecoder as StandardDecoder } from "@exodus/bytes/encoding.js";
import fc from "fast-check";
import { LineError } from "../src/index.js";

const token = (text, ...bytes) => ({ text, bytes });
const broken = (...bytes) => ({ text: "\ufffd", bytes, invalid: true });
const legacy = (text, byte) => ({ text, bytes: [byte], isLegacy: true });
const ascii = [..."ab|\n\r\0\x1a"].map((char) => token(char, char.charCodeAt(0)));
const unicode = [..."ab|\n\ré😀\u2028\u0a0d\u0d00\u0a00\ufeff\0\x1a"];
const utf16 = (char) => Buffer.from(char, "utf16le");

const utf32 = (char) => Buffer.from(Uint32Array.of(char.codePointAt(0)).buffer);

const ENCODINGS = {
  "utf-8": {
    bom: [0xef, 0xbb, 0xbf],
    tokens: [...unicode.map((c) => token(c, ...Buffer.from(c))), broken(0xc0)],
  },
  "utf-16le": {
    bom: [0xff, 0xfe],
    tokens: [...unicode.map((c) => token(c, ...utf16(c))), broken(0x00, 0xdc)],
  },
  "utf-16be": {
    bom: [0xfe, 0xff],
    tokens: [...unicode.map((c) => token(c, ...utf16(c).swap16())), broken(0xdc, 0x00)],
  },
  "utf-32le": {
    bom: [0xff, 0xfe, 0, 0],
    tokens: [...unicode.map((c) => token(c, ...utf32(c))), broken(0, 0, 0x11, 0)],
  },
  "utf-32be": {
    bom: [0, 0, 0xfe, 0xff],
    tokens: [...unicode.map((c) => token(c, ...utf32(c).swap32())), broken(0, 0, 0xd8, 0)],
  },
  "windows-1252": { tokens: [...ascii, token("€", 0x80), token("é", 0xe9), token("ÿ", 0xff)] },
  shift_jis: {
    tokens: [
      ...ascii,
      token("ポ", 0x83, 0x7c),
      token("ヂ", 0x83, 0x61),
      token("ャ", 0x83, 0x83),
      token("ｱ", 0xb1),
    ],
  },
  gb18030: {
    tokens: [
      ...ascii,
      token("亅", 0x81, 0x7c),
      token("😀", 0x94, 0x39, 0xfc, 0x36),
      token("9", 0x39),
      token("€", 0x80),
      token("€", 0xa2, 0xe3),
    ],
  },
  "euc-jp": {
    tokens: [...ascii, token("あ", 0xa4, 0xa2), token("い", 0xa4, 0xa4), token("△", 0xa2, 0xa4)],
  },
  // No token starts with a trail byte, so a line is valid UTF-8 unless it has a legacy one.
  fallback: {
    bom: [0xef, 0xbb, 0xbf],
    tokens: [
      ...ascii.filter(({ text }) => !"\0\x1a".includes(text)),
      { ...token("é", 0xc3, 0xa9), inCodePage: "Ã©" },
      { ...token("€", 0xe2, 0x82, 0xac), inCodePage: "â‚¬" },
      legacy("é", 0xe9),
      legacy("Ã", 0xc3),
      legacy("ÿ", 0xff),
    ],
  },
  bytes: { tokens: [...ascii, token("\xff", 0xff)] },
};

const EXTRA_DELIMITERS = {
  "utf-8": ["é", "😀"],
  "utf-16le": ["😀"],
  "windows-1252": ["€"],
  shift_jis: ["ポ"],
  gb18030: ["9", "€", "😀"],
  "euc-jp": ["あ"],
};
const maybe = (arbitrary) => fc.option(arbitrary, { nil: undefined, freq: 2 });

/** A file, and options to read it with. */
export const cases = fc.constantFrom("utf-8", "utf-8", ...Object.keys(ENCODINGS)).chain((name) => {
  const { bom, tokens } = ENCODINGS[name];
  const plain = tokens.filter(({ text }) => "a\n".includes(text));
  const delimiters = [
    "\n",
    "|",
    "a",
    "\r\n",
    "\n\n",
    "aba",
    "a|",
    ...(EXTRA_DELIMITERS[name] ?? []),
  ];
  return fc
    .record({
      tokens: fc.array(fc.oneof(fc.constantFrom(...tokens), fc.constantFrom(...plain)), {
        maxLength: 40,
        size: "max",
      }),
      marked: fc.boolean(),
      named: fc.boolean(),
      needle: maybe(
        fc.array(fc.oneof(fc.constantFrom(...tokens), fc.constantFrom(...plain)), { maxLength: 2 }),
      ),
      needleIsBytes: fc.constantFrom(false, false, true),
      options: fc.record({
        delimiter: maybe(fc.constantFrom(...delimiters)),
        keepEnds: fc.boolean(),
        invalid: fc.constantFrom("throw", "replace"),
        maxLineBytes: maybe(fc.nat(24)),
        longLine: fc.constantFrom("throw", "skip", "truncate"),
        detach: fc.constantFrom(false, false, true),
        bareCr: fc.constantFrom(undefined, "end", "data", "end-now"),
        tidy: fc.constantFrom(false, false, true),
        unfinishedLine: fc.constantFrom(undefined, "give", "hold"),
        decoder: fc.constantFrom(undefined, undefined, StandardDecoder),
      }),
    })
    .map(({ tokens: body, marked, named, needle, needleIsBytes, options: drawn }) => {
      const mark = bom && (marked || body[0]?.text === "\ufeff") ? bom : [];
      // NULs, and controls in a first line, can spell text in a wider encoding.
      const isAmbiguous =
        body.some(({ text }) => text === "\0") ||
        (name === "utf-8" && body.some(({ text }) => text === "\x1a"));
      const detectable = (name === "utf-8" || mark.length > 0) && !isAmbiguous;
      const options = { ...drawn };
      if (options.delimiter || (options.keepEnds && options.bareCr === "end-now"))
        options.bareCr = undefined;
      if (name === "bytes") options.decoder = undefined;
      const isText = name !== "bytes" && (!needleIsBytes || options.longLine === "truncate");
      options.containing = needle && (isText ? textOf(needle) : bytesOf(needle));
      const naming =
        name === "fallback"
          ? { fallback: "windows-1252" }
          : { encoding: detectable && !named ? undefined : name };
      return {
        tokens: body,
        markLength: mark.length,
        data: Uint8Array.from([...mark, ...body.flatMap(({ bytes }) => bytes)]),
        options: { ...options, ...naming },
      };
    });
});

const bytesOf = (tokens) => Uint8Array.from(tokens.flatMap(({ bytes }) => bytes));
const sizeOf = (tokens) => bytesOf(tokens).length;
const textOf = (tokens) => tokens.map(({ text }) => text).join("");

/** A line's tokens, as `fallback` reads them. */
function decided(tokens) {
  if (!tokens.some(({ isLegacy }) => isLegacy)) return tokens;
  return tokens.flatMap((each) =>
    each.inCodePage ? [...each.inCodePage].map((char, i) => legacy(char, each.bytes[i])) : each,
  );
}

/** The tokens that fit in `size` bytes. Only those bytes decide the line's encoding. */
function truncated(tokens, size) {
  const whole = [...tokens];
  while (sizeOf(whole) > size) whole.pop();
  if (whole.length === tokens.length) return decided(tokens);
  // A lead byte at the very end may be UTF-8 that was cut short.
  if (sizeOf(whole) === size && ["é", "Ã"].includes(whole.at(-1)?.text) && whole.at(-1).isLegacy) {
    if (!whole.slice(0, -1).some(({ isLegacy }) => isLegacy)) return whole.slice(0, -1);
  }
  return whole.some(({ isLegacy }) => isLegacy) ? decided(tokens).slice(0, size) : whole;
}

function holds(tokens, needle = "") {
  if (typeof needle === "string") return textOf(tokens).includes(needle);
  return Buffer.from(bytesOf(tokens)).includes(needle);
}

/** What each pull must give: `{ line }` or `{ code }`, with where that line starts and ends. */
export function expected({ tokens, markLength, options }) {
  const { delimiter, keepEnds, invalid, maxLineBytes = Infinity, longLine, encoding } = options;
  const { bareCr, tidy, unfinishedLine, containing } = options;
  const newlines = bareCr === "data" ? ["\r\n", "\n"] : ["\r\n", "\n", "\r"];
  const terminatorAt = (at) =>
    (delimiter === undefined ? newlines : [delimiter])
      .map((text) => [...text])
      .find((chars) => chars.every((char, i) => tokens[at + i]?.text === char));
  const events = [];
  for (let at = 0, start = 0, lineNumber = 1; at < tokens.length; lineNumber++) {
    while (tidy && ["\0", "\ufeff"].includes(tokens[at]?.text)) at++;
    const content = [];
    while (at < tokens.length && !terminatorAt(at)) content.push(tokens[at++]);
    const ending = tokens.slice(at, at + (terminatorAt(at)?.length ?? 0));
    at += ending.length;
    if (tidy && ending.length === 0 && content.at(-1)?.text === "\x1a") content.pop();
    if (content.length + ending.length === 0) break;
    const mayGrow =
      ending.length === 0 ||
      (keepEnds && !delimiter && at === tokens.length && textOf(ending) === "\r");
    const isHeld = unfinishedLine === "hold" && mayGrow;
    const after = markLength + sizeOf(tokens.slice(0, at));
    const next = bareCr === "end-now" ? after - sizeOf(ending.slice(1)) : after;
    if (sizeOf(content) > maxLineBytes && longLine !== "truncate") {
      if (longLine === "throw") events.push({ code: "ERR_LINE_TOO_LONG", lineNumber, start });
    } else {
      const kept = [...truncated(content, maxLineBytes), ...(keepEnds ? ending : [])];
      const line = encoding === "bytes" ? bytesOf(kept) : textOf(kept);
      const refused = invalid === "throw" && kept.some((each) => each.invalid);
      const event = refused ? { code: "ERR_INVALID_ENCODING" } : { line, next };
      if (!isHeld && holds(kept, containing)) events.push({ ...event, lineNumber, start });
    }
    start = after;
  }
  return events;
}

/** The events as a forward reader shows them. */
export function forward(events) {
  return events.map(({ line, code, lineNumber, start, next }) =>
    code ? { code, lineNumber, offset: start } : { line, lineNumber, offset: next },
  );
}

/** Pulls a reader of either kind to its end. It looks at `offset` only on every `stride`th line. */
export async function observe(reader, stride = 1) {
  const events = [];
  for (;;) {
    try {
      const line = await reader.readLine();
      if (line === null) return events;
      const { lineNumber } = reader;
      events.push({
        line,
        lineNumber,
        offset: lineNumber % stride === 0 ? reader.offset : undefined,
      });
    } catch (error) {
      if (!(error instanceof LineError)) throw error;
      events.push({ code: error.code, lineNumber: error.lineNumber, offset: error.offset });
    }
  }
}

/** `data` in chunks of the given sizes, in turn. All share one piece of memory, which is reused. */
export function* chunked(data, sizes) {
  const memory = new Uint8Array(Math.max(...sizes));
  for (let at = 0, turn = 0; at < data.length; turn++) {
    const chunk = data.subarray(at, at + sizes[turn % sizes.length]);
    memory.set(chunk);
    yield memory.subarray(0, chunk.length);
    memory.fill(0x21);
    at += chunk.length;
  }
}

export async function* streamed(chunks) {
  yield* chunks;
}

export async function collect(iterable) {
  const items = [];
  for await (const item of iterable) items.push(item);
  return items;
}

/** The error that `action` throws. */
export function thrownBy(action) {
  try {
    action();
  } catch (error) {
    return error;
  }
  throw new Error("nothing was thrown");
}
