import { memcmp } from "@ft/mem";
import type { Settings } from "../settings.js";

export interface Bom {
  encoding: string;
  length: number;
}

const MARKS: [encoding: string, bytes: number[]][] = [
  ["utf-8", [0xef, 0xbb, 0xbf]],
  ["utf-16le", [0xff, 0xfe]],
  ["utf-16be", [0xfe, 0xff]],
];

/**
 * The encoding of an input that starts with `head`, and the length of the mark to drop; `null` if
 * only more bytes can tell. A given encoding is kept, though a mark may correct its byte order.
 */
export function readBom(head: Uint8Array, complete: boolean, settings: Settings): Bom | null {
  const { encoding } = settings.format;
  for (const [marked, mark] of MARKS) {
    if (settings.encodingGiven && marked.slice(0, 6) !== encoding.slice(0, 6)) continue;
    if (memcmp(head, Uint8Array.from(mark), Math.min(head.length, mark.length)) !== 0) continue;
    if (head.length >= mark.length) return { encoding: marked, length: mark.length };
    if (!complete) return null;
  }
  return { encoding, length: 0 };
}
