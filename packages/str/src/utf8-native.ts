import { findNodeBuffer, type NodeBuffer } from "@ft/internal";

const node: NodeBuffer | undefined = /* @__PURE__ */ findNodeBuffer();

/** Below this many bytes, the extra calls cost more than they save. */
export const NATIVE_SIZE = 1024;
/** Above this, the UTF-16 copy that `transcode` makes is too much memory to spend. */
export const LARGEST_TRANSCODE = 0x100000;

/** Decodes valid UTF-8 with Node's vectorised routines. `undefined` leaves it to `TextDecoder`. */
export function nativeDecode(bytes: Uint8Array): string | undefined {
  if (!node || bytes.length < NATIVE_SIZE) return undefined;
  if (node.isAscii(bytes)) return node.Buffer.prototype.latin1Slice.call(bytes, 0, bytes.length);
  if (bytes.length > LARGEST_TRANSCODE || !node.isUtf8(bytes)) return undefined;
  return node.transcode?.(bytes, "utf8", "utf16le").toString("utf16le");
}
