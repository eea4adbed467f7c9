import { decodeValidUtf8, findBuiltin, type NodeBuffer } from "@ft/internal";

const node: NodeBuffer | undefined = /* @__PURE__ */ findBuiltin("buffer");

/** Decodes valid UTF-8 with Node's vectorised routines. `undefined` leaves it to `TextDecoder`. */
export function nativeDecode(bytes: Uint8Array): string | undefined {
  return node?.isUtf8(bytes) ? decodeValidUtf8(node, bytes) : undefined;
}
