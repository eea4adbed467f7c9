import { decodeValidUtf8, isWellFormed, type NodeBuffer, node } from "@ft/internal";
import { REPLACEMENT } from "../text-bytes.js";
import { type Codec, type Decoded, textOfUnits, Undecodable } from "./codec.js";
import { RuntimeCodec } from "./runtime.js";

/** A codec that tries one of Node's routines first. That returns `undefined` to leave the work. */
function withShortcut(
  label: string,
  shortcut: (node: NodeBuffer, bytes: Uint8Array, replace: boolean) => Decoded | undefined,
): Codec {
  const plain = new RuntimeCodec(label);
  return {
    isStandard: true,
    decode: (bytes, replace): Decoded =>
      (node && shortcut(node, bytes, replace)) ?? plain.decode(bytes, replace),
    decodeStart: (bytes, replace): Decoded => plain.decodeStart(bytes, replace),
  };
}

export function utf8(): Codec {
  return withShortcut("utf-8", (node, bytes, replace) => {
    if (node.isUtf8(bytes)) return decodeValidUtf8(node, bytes);
    return replace
      ? node.Buffer.prototype.utf8Slice.call(bytes, 0, bytes.length)
      : Undecodable.Invalid;
  });
}

export function utf16le(): Codec {
  return withShortcut("utf-16le", (node, bytes) => {
    const text = node.Buffer.prototype.ucs2Slice.call(bytes, 0, bytes.length);
    return bytes.length % 2 === 0 && isWellFormed(text) ? text : undefined;
  });
}

/** `TextDecoder` has no UTF-32. */
export function utf32(littleEndian: boolean): Codec {
  function decodeStart(bytes: Uint8Array, replace: boolean): Decoded {
    const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    const units = new Uint16Array(bytes.length >> 1);
    let count = 0;
    for (let at = 0; at + 4 <= bytes.length; at += 4) {
      const code = view.getUint32(at, littleEndian);
      if (code > 0x10ffff || (code >= 0xd800 && code <= 0xdfff)) {
        if (!replace) return Undecodable.Invalid;
        units[count++] = REPLACEMENT;
      } else if (code > 0xffff) {
        units[count++] = 0xd7c0 + (code >> 10);
        units[count++] = 0xdc00 + (code & 0x3ff);
      } else {
        units[count++] = code;
      }
    }
    return textOfUnits(units, count);
  }
  return {
    isStandard: true,
    decodeStart,
    decode(bytes, replace): Decoded {
      if (bytes.length % 4 === 0) return decodeStart(bytes, replace);
      return replace ? `${decodeStart(bytes, true)}\ufffd` : Undecodable.Invalid;
    },
  };
}
