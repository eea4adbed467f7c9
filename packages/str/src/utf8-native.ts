import { decodeValidUtf8, node } from "@ft/internal";

/** Decodes valid UTF-8 with Node's vectorised routines. `undefined` leaves it to `TextDecoder`. */
export function nativeDecode(bytes: Uint8Array): string | undefined {
  return node?.isUtf8(bytes) ? decodeValidUtf8(node, bytes) : undefined;
}
