// What a LineError says: the fault, its likely cause, and the option that mends it.
import { memchr } from "@ft/mem";
import { LineError } from "../line-error.js";
import type { Settings } from "../settings.js";

export interface Fault {
  code: LineError["code"];
  /** The rest of the sentence that starts "line 3 (at byte 70)". */
  text: string;
}

export function lineError(
  { fn, start }: Settings,
  fault: Fault,
  lineNumber: number,
  offset: number,
): LineError {
  const counted = start > 0 && offset >= start ? " of the range" : "";
  const message = `${fn}: line ${lineNumber}${counted} (at byte ${offset}) ${fault.text}`;
  return new LineError(message, { code: fault.code, lineNumber, offset });
}

/** The same error for a reader that counts from the end. */
export function countedFromEnd(error: LineError, lineNumber: number): LineError {
  const message = error.message.replace(
    /line \d+( of the range)?/,
    `line ${lineNumber} from the end`,
  );
  return new LineError(message, { code: error.code, lineNumber, offset: error.offset });
}

export function tooLong({ maxLineBytes, hasLineOptions }: Settings): Fault {
  const mend = hasLineOptions
    ? 'check delimiter, raise maxLineBytes, or set longLine to "skip" or "truncate"'
    : "raise maxLineBytes, or use readLines, which also ends a line at CR and can skip long ones";
  return {
    code: "ERR_LINE_TOO_LONG",
    text: `is longer than maxLineBytes (${maxLineBytes}). The input may be binary, or end its lines another way: ${mend}`,
  };
}

function invalid(text: string): Fault {
  return { code: "ERR_INVALID_ENCODING", text };
}

const UTF_32 =
  'looks like UTF-32, which TextDecoder cannot read: convert it, or pass encoding: "bytes"';
const UTF_16 =
  'looks like UTF-16 without a byte-order mark: pass encoding: "utf-16le" or "utf-16be"';

/** Why `line` does not decode. `head` is the first two bytes of the whole input. */
export function undecodable(line: Uint8Array, head: number[], encoding: string): Fault {
  const magic = (head[0] << 8) | head[1];
  const fault = `is not valid ${encoding}.`;
  const replace = 'invalid: "replace" to read U+FFFD for the bad bytes';
  if (magic === 0x1f8b) {
    return invalid(
      `${fault} The input looks like gzip data: pipe it through zlib.createGunzip() into readLinesAsync`,
    );
  }
  if (encoding !== "utf-8")
    return invalid(
      `${fault} It may be damaged, or in another encoding: check encoding, or pass ${replace}`,
    );
  if (magic === 0 && line[2] === 0xfe && line[3] === 0xff) return invalid(`${fault} It ${UTF_32}`);
  if (magic === 0xfffe || magic === 0xfeff)
    return invalid(`${fault} The input has a UTF-16 byte-order mark: leave encoding out`);
  if (memchr(line, 0) >= 0) return invalid(`${fault} It ${UTF_16}; or, for binary data, "bytes"`);
  return invalid(
    `${fault} It may be in a legacy code page: pass its encoding, such as "windows-1252", or ${replace}`,
  );
}

/** From this length on, a quarter of a UTF-16 line may be characters that have no NUL byte. */
export const LONG_SAMPLE = 16;

/**
 * Looks at an input's first line for wide text, which would decode without an error. Gives `null`
 * if there is no sign of it, and `undefined` for a blank line, which leaves it to the next.
 */
export function disguised(line: Uint8Array, encoding: string): Fault | null | undefined {
  if (encoding !== "utf-8") {
    // UTF-32LE's mark is UTF-16LE's and two NULs.
    return encoding === "utf-16le" && line[0] === 0 && line[1] === 0 ? invalid(UTF_32) : null;
  }
  if (line.length < 2) return line[0] ? null : undefined;
  if (memchr(line, 0) < 0) return null;
  const nuls = [0, 0];
  for (let at = 0; at < line.length; at++) if (line[at] === 0) nuls[at % 2]++;
  const enough = Math.ceil(line.length / 2) * (line.length < LONG_SAMPLE ? 1 : 0.75);
  const isWide = Math.min(...nuls) === 0 && Math.max(...nuls) >= enough;
  return isWide ? invalid(`has NUL for every other byte. It ${UTF_16}`) : null;
}

/** `disguised`, for a reader that starts further on and has only the input's first bytes. */
export function disguisedHead(head: Uint8Array, encoding: string): Fault | null {
  let start = 0;
  for (let at = 0; at <= head.length; at++) {
    if (at < head.length && head[at] !== 0x0a && head[at] !== 0x0d) continue;
    const fault = disguised(head.subarray(start, at), encoding);
    if (fault !== undefined) return fault;
    start = at + 1;
  }
  return null;
}
