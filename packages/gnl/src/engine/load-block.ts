import type { Settings } from "../settings.js";
import type { Format } from "../text/format.js";
import { indexBytes, indexerFor } from "./index-simd.js";
import { indexExactly, indexNewlines } from "./index-text.js";
import type { LineBlock } from "./line-block.js";

/** Whether lines in this format can be given from blocks at all. */
export function allowsBlocks(format: Format, { detach }: Settings): boolean {
  return (
    !detach && (format.codec ? format.blockTerminator !== null : format.terminator.length === 1)
  );
}

/**
 * Loads `bytes`, which are whole lines, into `block`. Returns false if they have to go one by one
 * instead, as when one of them does not decode.
 */
export function loadBlock(
  block: LineBlock,
  bytes: Uint8Array,
  format: Format,
  keepEnds: boolean,
): boolean {
  const { codec, terminator } = format;
  const anyNewline = format.carriageReturn !== null;
  // If the last text is dead when decoding sets off a collection, nothing survives that, and V8
  // sees no reason to grow its young generation.
  block.text = "";
  const text = codec ? codec.decode(bytes, false) : "";
  if (text === null) return false;
  block.text = text;
  block.memory = codec ? null : bytes.buffer;
  block.base = bytes.byteOffset;

  // An index into the bytes serves for the text too if every character is one byte.
  const byBytes = terminator.length === 1 && (!codec || text.length === bytes.length);
  const indexer = byBytes && indexerFor(bytes.length);
  let size = indexer ? indexBytes(indexer, block, bytes, terminator[0], anyNewline, keepEnds) : 0;
  if (size === 0 && codec) {
    size = anyNewline
      ? indexNewlines(block, keepEnds)
      : indexExactly(block, format.blockTerminator as string, keepEnds);
  }
  block.start(size);
  return size > 0;
}
