// Compares a code page with the Encoding Standard. The release tests run this on every runtime.
const iso = [2, 3, 4, 5, 6, 7, 8, "8-i", 10, 13, 14, 15, 16].map((part) => `iso-8859-${part}`);
const windows = [874, 1250, 1251, 1252, 1253, 1254, 1255, 1256, 1257, 1258].map(
  (page) => `windows-${page}`,
);
const MULTI_BYTE = ["gbk", "gb18030", "big5", "euc-jp", "iso-2022-jp", "shift_jis", "euc-kr"];

export const LABELS = [
  ...iso,
  ...windows,
  "ibm866",
  "koi8-r",
  "koi8-u",
  "macintosh",
  "x-mac-cyrillic",
  "x-user-defined",
  ...MULTI_BYTE,
];

/** Every byte, and where bytes can combine, every pair. */
function* sequences(label) {
  for (let byte = 0; byte < 0x100; byte++) yield [byte];
  if (!MULTI_BYTE.includes(label)) return;
  const isStateful = label === "iso-2022-jp";
  for (let lead = isStateful ? 0x21 : 0x80; lead < (isStateful ? 0x7f : 0x100); lead++) {
    for (let trail = isStateful ? 0x21 : 0; trail < (isStateful ? 0x7f : 0x100); trail++) {
      yield isStateful ? [0x1b, 0x24, 0x42, lead, trail] : [lead, trail];
    }
  }
}

function attempt(action) {
  try {
    return action();
  } catch (error) {
    return error;
  }
}

/** The sequences that are misread. Only a label or a Hong Kong character that the runtime lacks may be refused. */
export function differences(readLines, StandardDecoder, encoding) {
  const standard = new StandardDecoder(encoding, { fatal: true });
  const mayLack = encoding === "big5" || attempt(() => new TextDecoder(encoding)) instanceof Error;
  const wrong = [];
  const limit = Error.stackTraceLimit;
  Error.stackTraceLimit = 0;
  for (const sequence of sequences(encoding)) {
    // A leading letter keeps FF FE from being a mark.
    const data = Uint8Array.of(0x61, ...sequence);
    const right = attempt(() => standard.decode(data));
    const ours = attempt(() => [...readLines(data, { encoding, keepEnds: true })].join(""));
    const isRefusedRightly = (mayLack || right instanceof Error) && /decoder/.test(ours.message);
    if (ours !== right && !isRefusedRightly)
      wrong.push(`${encoding} ${Buffer.from(sequence).toString("hex")}`);
  }
  Error.stackTraceLimit = limit;
  return wrong.slice(0, 10);
}
