// The framing of zstd (RFC 8878) is followed here, since Node's stream takes a cut frame, or the
// first of several, for a clean end. Blocks go to it one by one, so that an error costs only its own.
import type * as zlib from "node:zlib";
import { errorCode } from "@ft/internal";
import { Engine, OUTPUT_SIZE } from "./engine.js";
import { damaged, type PackedInput } from "./packed-input.js";

export type CreateZstd = (options: zlib.ZlibOptions) => zlib.Inflate;

const MAGIC = 0xfd2fb528;
/** A frame to skip has any of sixteen magic numbers that start with this. */
const SKIPPABLE = 0x184d2a5;
const REPEATED_BYTE = 1;

const littleEndian = (value: number, size: number): number[] =>
  Array.from({ length: size }, (_, place) => (value >>> (8 * place)) & 0xff);

/** Feeds `first`, and then `size` bytes of the input. */
async function* pass(
  engine: Engine,
  input: PackedInput,
  first: number[],
  size: number,
): AsyncGenerator<Uint8Array> {
  if (first.length > 0) yield* engine.feed(Uint8Array.from(first));
  for (let left = size; left > 0; ) {
    const bytes = await input.take(left);
    left -= bytes.length;
    yield* engine.feed(bytes);
  }
}

async function* frame(engine: Engine, input: PackedInput): AsyncGenerator<Uint8Array> {
  const descriptor = await input.integer(1);
  const isOneSegment = (descriptor >> 5) & 1;
  const headerSize =
    1 - isOneSegment + [0, 1, 2, 4][descriptor & 3] + [isOneSegment, 2, 4, 8][descriptor >> 6];
  yield* pass(engine, input, [...littleEndian(MAGIC, 4), descriptor], headerSize);
  for (let isLast = false; !isLast; ) {
    const block = await input.integer(3);
    isLast = (block & 1) === 1;
    yield* pass(
      engine,
      input,
      littleEndian(block, 3),
      ((block >> 1) & 3) === REPEATED_BYTE ? 1 : block >> 3,
    );
  }
  if (descriptor & 4) yield* pass(engine, input, [], 4);
}

export async function* unzstd(create: CreateZstd, input: PackedInput): AsyncGenerator<Uint8Array> {
  while (!(await input.atEnd())) {
    const magic = await input.integer(4);
    if (magic >>> 4 === SKIPPABLE) {
      await input.skip(await input.integer(4));
      continue;
    }
    if (magic !== MAGIC)
      throw damaged("zstd", `what is at its byte ${input.position - 4} is not zstd`);
    const engine = new Engine(create({ chunkSize: OUTPUT_SIZE }));
    try {
      yield* frame(engine, input);
    } catch (error) {
      const code = errorCode(error);
      throw code?.startsWith("ZSTD") ? damaged("zstd", (error as Error).message, code) : error;
    } finally {
      engine.close();
    }
  }
}
