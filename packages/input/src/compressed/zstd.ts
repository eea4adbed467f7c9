// The framing of zstd (RFC 8878) is followed here, since Node's stream takes a cut frame, or the
// first of several, for a clean end. Blocks go to it one by one, so that an error costs only its own.
import type * as zlib from "node:zlib";
import { errorCode } from "@ft/internal";
import { type CompressedInput, damaged } from "./compressed-input.js";
import { Engine, OUTPUT_SIZE } from "./engine.js";

export type CreateZstd = (options: zlib.ZlibOptions) => zlib.Inflate;

const MAGIC: number[] = [0x28, 0xb5, 0x2f, 0xfd];
/** The magic number of a frame to skip. Its lowest four bits may be anything. */
const SKIPPABLE: number[] = [0x50, 0x2a, 0x4d, 0x18];
const REPEATED_BYTE = 1;
const MIB = 0x100000;
/** libzstd's own limit, unless it is told to spend more memory. */
const LARGEST_WINDOW = 0x8000000;
const WINDOW_TOO_LARGE = "ZSTD_error_frameParameter_windowTooLarge";

const littleEndian = (value: number, size: number): number[] =>
  Array.from({ length: size }, (_, place) => (value >>> (8 * place)) & 0xff);

/** Feeds `first`, and then `size` bytes of the input. */
async function* pass(
  engine: Engine,
  input: CompressedInput,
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

function restOfMagic(first: number): number[] | null {
  if (first === MAGIC[0]) return MAGIC.slice(1);
  return (first & 0xf0) === SKIPPABLE[0] ? SKIPPABLE.slice(1) : null;
}

/** The window is checked here, since each runtime has its own way to call a large one damaged. */
function checkWindow(size: number): void {
  if (size <= LARGEST_WINDOW) return;
  const cause = `its window of ${Math.ceil(size / MIB)} MiB is too large (the limit is ${LARGEST_WINDOW / MIB} MiB)`;
  const cure = `pipe it through zstd -dc --long=${Math.ceil(Math.log2(size))}`;
  throw Object.assign(new Error(`the zstd data cannot be decompressed, since ${cause}: ${cure}`), {
    code: WINDOW_TOO_LARGE,
  });
}

/** A frame's header, from after its magic number. */
async function readHeader(input: CompressedInput): Promise<number[]> {
  const descriptor = await input.integer(1);
  const isOneSegment = (descriptor >> 5) & 1;
  const contentSizeAt = 2 - isOneSegment + [0, 1, 2, 4][descriptor & 3];
  const size = contentSizeAt + [isOneSegment, 2, 4, 8][descriptor >> 6];
  const header = [descriptor];
  while (header.length < size) header.push(await input.integer(1));
  checkWindow(
    isOneSegment
      ? header.slice(contentSizeAt).reduceRight((value, byte) => value * 256 + byte, 0)
      : 2 ** (10 + (header[1] >> 3)) * (1 + (header[1] & 7) / 8),
  );
  return header;
}

async function* frame(engine: Engine, input: CompressedInput): AsyncGenerator<Uint8Array> {
  const header = await readHeader(input);
  yield* pass(engine, input, [...MAGIC, ...header], 0);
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
  if (header[0] & 4) yield* pass(engine, input, [], 4);
}

export async function* unzstd(
  create: CreateZstd,
  input: CompressedInput,
): AsyncGenerator<Uint8Array> {
  while (!(await input.atEnd())) {
    if ((await input.signature(restOfMagic)) !== MAGIC[0]) {
      await input.skip(await input.integer(4));
      continue;
    }
    const engine = new Engine(create({ chunkSize: OUTPUT_SIZE }));
    try {
      yield* frame(engine, input);
    } catch (error) {
      const code = errorCode(error);
      throw code?.startsWith("ZSTD") && code !== WINDOW_TOO_LARGE
        ? damaged("zstd", (error as Error).message, code)
        : error;
    } finally {
      engine.close();
    }
  }
}
