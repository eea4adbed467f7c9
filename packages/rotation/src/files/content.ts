// The bytes of a log's file, decompressed if need be.

import { compressionOf } from "@ft/encoding";
import {
  AsyncDescriptorSource,
  copyInto,
  DecompressingSource,
  FILL_SIZE,
  PENDING,
  type ReadSettings,
} from "@ft/input";
import { memjoin } from "@ft/mem";
import { NO_BYTES, SAMPLE_SIZE } from "../fingerprint.js";
import type { LogFile } from "./log-file.js";

/** How far a read may start before the end of the last. */
export const OVERLAP: number = 2 * SAMPLE_SIZE;

/** How a source reads a log's file. */
export const BY_POSITION: ReadSettings = {
  bufferSize: FILL_SIZE,
  seeks: true,
  timeout: Infinity,
  keepOpen: false,
};

export interface Content {
  readonly file: LogFile;
  /** A compressed content never grows or changes. */
  readonly isCompressed: boolean;
  /** Why it has ended early, once a read has come that far. */
  damage: Error | null;
  /** Fills `bytes` from `position`, and says how many. They are fewer only at the end. */
  read(bytes: Uint8Array, position: number): Promise<number>;
  /** Its length, which for a compressed content takes a read to the end. */
  measure(): Promise<number>;
  /** It leaves the file open. */
  close(): Promise<void>;
}

export function plainContent(file: LogFile): Content {
  return {
    file,
    isCompressed: false,
    damage: null,
    read: (bytes, position): Promise<number> => file.read(bytes, position),
    measure: async (): Promise<number> => file.refresh().size,
    close: async (): Promise<void> => {},
  };
}

function compressedContent(file: LogFile, compression: string, isWanted: () => boolean): Content {
  const raw = new AsyncDescriptorSource({ fd: file.fd }, BY_POSITION, false);
  const source = new DecompressingSource(raw, () => null, BY_POSITION);
  // How much has been decompressed, and the last of that.
  let length = 0;
  let recent: Uint8Array = NO_BYTES;

  async function decompress(bytes: Uint8Array): Promise<number> {
    try {
      while (!content.damage && isWanted()) {
        const count = source.fill(bytes, 0, bytes.length, length);
        if (source.staysCompressed)
          throw new Error(
            `it is ${compression}, and only gzip is decompressed, or zstd from Node 22.15 on`,
          );
        if (count !== PENDING) {
          recent = memjoin(recent, bytes.subarray(0, count).subarray(-OVERLAP)).subarray(-OVERLAP);
          length += count;
          return count;
        }
        await source.wait();
      }
    } catch (error) {
      content.damage = error as Error;
    }
    return 0;
  }

  /** Says how far it has come. */
  async function skipTo(position: number): Promise<number> {
    const bytes =
      position > length ? new Uint8Array(Math.min(position - length, FILL_SIZE)) : NO_BYTES;
    while (length < position && (await decompress(bytes.subarray(0, position - length))));
    return length;
  }

  const content: Content = {
    file,
    isCompressed: true,
    damage: null,
    async read(bytes, position): Promise<number> {
      if (position > (await skipTo(position))) return 0;
      let count = copyInto(bytes, 0, bytes.length, recent, recent.length - length + position);
      for (let more = 1; more > 0 && count < bytes.length; count += more)
        more = await decompress(bytes.subarray(count));
      return count;
    },
    measure: (): Promise<number> => skipTo(Infinity),
    async close(): Promise<void> {
      await source.close(undefined);
      await raw.settled();
    },
  };
  return content;
}

/** Compression is known by the first bytes. A long decompression stops once it is no longer wanted. */
export function contentOf(file: LogFile, isWanted: () => boolean): Content {
  const compression = compressionOf(file.sample(0, SAMPLE_SIZE), true);
  return compression ? compressedContent(file, compression, isWanted) : plainContent(file);
}

/** The sample of a content that ends at `offset`. */
export async function sampleBefore(content: Content, offset: number): Promise<Uint8Array> {
  const bytes = new Uint8Array(Math.min(offset, SAMPLE_SIZE));
  return bytes.subarray(0, offset > 0 ? await content.read(bytes, offset - bytes.length) : 0);
}
