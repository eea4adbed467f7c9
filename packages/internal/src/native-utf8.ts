import type { Host, NodeBuffer } from "./node-builtins.js";

/** Below this many bytes, `transcode` costs more than it saves. */
export const SMALLEST_TRANSCODE = 1024;
/** Above this, the UTF-16 copy that `transcode` makes is too much memory to spend. */
export const LARGEST_TRANSCODE = 0x100000;
/** From this version on, V8's own decoder is vectorised, and is the faster. */
const VECTORISED_V8 = 13;

let prefersTranscode: boolean | undefined;

/** Decodes bytes that are known to be valid UTF-8, by the fastest of Node's routines. */
export function decodeValidUtf8(node: NodeBuffer, bytes: Uint8Array): string {
  const { length } = bytes;
  const { latin1Slice, utf8Slice } = node.Buffer.prototype;
  if (length < SMALLEST_TRANSCODE) return utf8Slice.call(bytes, 0, length);
  if (node.isAscii(bytes)) return latin1Slice.call(bytes, 0, length);
  prefersTranscode ??=
    Number.parseInt((globalThis as Host).process?.versions?.v8 ?? "", 10) < VECTORISED_V8;
  return prefersTranscode && node.transcode && length <= LARGEST_TRANSCODE
    ? node.transcode(bytes, "utf8", "utf16le").toString("utf16le")
    : utf8Slice.call(bytes, 0, length);
}
