import { FILL_SIZE, PENDING } from "../src/source.js";

export const settings = (others) => ({
  bufferSize: FILL_SIZE,
  seeks: false,
  timeout: Infinity,
  keepOpen: false,
  ...others,
});

/** Bytes in which a piece that is lost, repeated or moved shows. */
export const numbered = (length) => Uint8Array.from({ length }, (_, i) => i + (i >> 8) * 7);

export const nothing = () => new Uint8Array(0);

/** What a source of either kind fills, `size` bytes at a time, and the error that stops it. */
export async function drain(source, size = source.fillSize, from = 0) {
  const parts = [];
  try {
    for (let position = from; ; ) {
      const memory = Buffer.alloc(size + 3);
      const count = source.fill(memory, 3, size, position);
      if (count === 0) return { data: Buffer.concat(parts) };
      if (count === PENDING) {
        await source.wait();
      } else {
        parts.push(memory.subarray(3, 3 + count));
        position += count;
      }
    }
  } catch (error) {
    return { data: Buffer.concat(parts), error };
  }
}

/** All of a source's bytes, one character for each. */
export async function textOf(source, size, from) {
  const { data, error } = await drain(source, size, from);
  if (error) throw error;
  return data.latin1Slice();
}

export function* piecesOf(data, size) {
  for (let at = 0; at < data.length; at += size) yield data.subarray(at, at + size);
}
