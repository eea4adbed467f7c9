// After the end of a file its descriptor may be read again for two reasons: the file has grown, or
// the number now belongs to another file. Node cannot ask for a descriptor's position, so this
// tells the two apart by the file's identity and by where the next bytes come from.

import { holdsAt } from "@ft/encoding";
import { fs } from "../fs.js";
import { copyInto, type Fills, type ReadSettings } from "../source.js";
import { DescriptorSource } from "./descriptor.js";

export interface Identity {
  inode: string;
  birth: bigint;
  /** Some file systems have no birth time, and give the time of the last change for it. */
  birthMayMove: boolean;
  isRegular: boolean;
}

export function identityOf(fd: number): Identity | null {
  try {
    const stats = fs.fstatSync(fd, { bigint: true });
    return {
      inode: `${stats.dev}:${stats.ino}`,
      birth: stats.birthtimeNs,
      birthMayMove: stats.birthtimeNs === stats.ctimeNs,
      isRegular: stats.isFile(),
    };
  } catch {
    // The read that follows reports a bad descriptor.
    return null;
  }
}

/** An inode's number is reused, so the birth time counts too, where it can be trusted. */
export function isSameFile(a: Identity, b: Identity): boolean {
  return a.inode === b.inode && (a.birth === b.birth || (a.birthMayMove && b.birthMayMove));
}

const SAMPLE_SIZE = 256;

/** A descriptor that is read again after its end. */
export class GrowingFile implements Fills {
  readonly fillSize: number;
  /** Whether the last read gave 0 bytes. */
  isAtEnd = false;
  readonly #fd: number;
  readonly #source: Fills;
  #first: Uint8Array | null = null;

  constructor(fd: number, settings: ReadSettings) {
    this.fillSize = settings.bufferSize;
    this.#fd = fd;
    this.#source = new DescriptorSource({ fd }, settings);
  }

  fill(bytes: Uint8Array, offset: number, length: number, position: number): number {
    const first = this.#first;
    this.#first = null;
    const count = first
      ? copyInto(bytes, offset, length, first, 0)
      : this.#source.fill(bytes, offset, length, position);
    this.isAtEnd = count === 0;
    return count;
  }

  /** Reads a few bytes, and no more than `most`. */
  sample(most: number): Uint8Array {
    const bytes = new Uint8Array(Math.min(this.fillSize, most, SAMPLE_SIZE));
    return bytes.subarray(0, this.#source.fill(bytes, 0, bytes.length, 0));
  }

  /** Makes a sample the next fill. */
  unshift(sample: Uint8Array): void {
    this.#first = sample;
  }

  /**
   * Whether a sample came from the file's start rather than from `position`. Where the file holds
   * it at both places, the answer is `ifUnsure`.
   */
  startedOver(sample: Uint8Array, position: number, ifUnsure: boolean): boolean {
    return this.#fileHolds(0, sample) && (ifUnsure || !this.#fileHolds(position, sample));
  }

  #fileHolds(position: number, bytes: Uint8Array): boolean {
    const found = new Uint8Array(bytes.length);
    const count = fs.readSync(this.#fd, found, 0, found.length, position);
    return count === found.length && holdsAt(found, 0, bytes);
  }
}
