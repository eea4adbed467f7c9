// The framing of gzip (RFC 1952) is read here, and only the deflate data goes to zlib. zlib drops
// the output of a call that fails, so a bad checksum or a bad next member would cost good lines.
import type * as zlib from "node:zlib";
import { errorCode } from "@ft/internal";
import { type CompressedInput, damaged } from "./compressed-input.js";
import { crc32 } from "./crc32.js";
import { Engine, OUTPUT_SIZE } from "./engine.js";

type Zlib = typeof zlib;

/** The magic number and the one method. */
const SIGNATURE: number[] = [0x1f, 0x8b, 0x08];
const HAS_CHECKSUM = 2;
const HAS_EXTRA = 4;
const HAS_NAME = 8;
const HAS_COMMENT = 16;
const RESERVED = 0xe0;

/** How far the decompression has got, and from where it goes byte by byte. */
interface Progress {
  /** The offset in the input up to which all the output has come. */
  safe: number;
  carefulFrom: number;
}

async function skipHeader(input: CompressedInput): Promise<void> {
  const at = input.position;
  await input.signature((first) => (first === SIGNATURE[0] ? SIGNATURE.slice(1) : null));
  const flags = await input.integer(1);
  if (flags & RESERVED) throw damaged("gzip", `what is at its byte ${at} is not gzip`);
  await input.skip(6);
  if (flags & HAS_EXTRA) await input.skip(await input.integer(2));
  for (const flag of [HAS_NAME, HAS_COMMENT])
    while (flags & flag && (await input.integer(1)) !== 0);
  if (flags & HAS_CHECKSUM) await input.skip(2);
}

async function* member(
  zlib: Zlib,
  input: CompressedInput,
  progress: Progress,
): AsyncGenerator<Uint8Array> {
  await skipHeader(input);
  const first = input.position;
  const engine = new Engine(zlib.createInflateRaw({ chunkSize: OUTPUT_SIZE }));
  let checksum = 0;
  let size = 0;
  try {
    while (first + engine.used === input.position) {
      const bytes = await input.take(Math.max(progress.carefulFrom - input.position, 1));
      for await (const output of engine.feed(bytes)) {
        checksum = (zlib.crc32 ?? crc32)(output, checksum);
        size = (size + output.length) % 2 ** 32;
        yield output;
      }
    }
    input.giveBack(input.position - first - engine.used);
  } catch (error) {
    if (errorCode(error) !== "Z_DATA_ERROR") throw error;
    progress.safe = first + engine.used;
    throw damaged("gzip", (error as Error).message);
  } finally {
    engine.close();
  }
  if ((await input.integer(4)) !== checksum >>> 0 || (await input.integer(4)) !== size) {
    throw damaged("gzip", "its checksum is wrong, so lines before this may be too");
  }
}

async function* members(
  zlib: Zlib,
  input: CompressedInput,
  progress: Progress,
): AsyncGenerator<Uint8Array> {
  while (!(await input.atEnd())) {
    const bytes = await input.take(Infinity);
    // Tapes and some archivers pad with zeros.
    const padding = bytes.findIndex((byte) => byte !== 0);
    if (padding < 0) continue;
    input.giveBack(bytes.length - padding);
    yield* member(zlib, input, progress);
  }
}

/**
 * Decompresses gzip members, one after another. If the deflate data itself is bad, `again` reads the
 * input once more, to give the output that the failing call took with it.
 */
export async function* gunzip(
  zlib: Zlib,
  input: CompressedInput,
  again: () => CompressedInput | null,
): AsyncGenerator<Uint8Array> {
  const progress: Progress = { safe: -1, carefulFrom: Infinity };
  let given = 0;
  try {
    for await (const output of members(zlib, input, progress)) {
      given += output.length;
      yield output;
    }
  } catch (error) {
    const second = progress.safe < 0 ? null : again();
    for await (const output of second
      ? members(zlib, second, { safe: -1, carefulFrom: progress.safe })
      : []) {
      if (given < output.length) yield output.subarray(Math.max(given, 0));
      given -= output.length;
    }
    throw error;
  }
}
