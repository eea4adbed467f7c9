import {
  badArgument,
  checkFunction,
  checkInteger,
  isBytes,
  toByte,
  toBytes,
  toOneByte,
} from "@ft/internal";
import { memcmp, memdup, memmem } from "@ft/mem";
import { decode } from "@ft/str";
import { describe } from "./describe.js";
import { Storage } from "./storage.js";

/** A string, which stands for its UTF-8; bytes; another vector; or one byte, wrapped at 256. */
type Part = string | Uint8Array | Vector | number;

const CONTENT: symbol = /* @__PURE__ */ Symbol("bytes");

function bytesOf(fn: string, part: Part): Uint8Array {
  if (typeof part === "number") return Uint8Array.of(toByte(fn, "part", part));
  if (typeof part === "string" || isBytes(part)) return toBytes(fn, "part", part);
  if (part instanceof Vector) return part.bytes();
  throw badArgument(fn, "part", "a string, a Uint8Array, a Vector or a byte", part);
}

/**
 * A growable byte string. Adding and dropping take amortised constant time per byte, at both ends.
 * Lengths and indexes count bytes, and NUL is data.
 *
 * @example
 * ```ts
 * import { Vector } from "@ft/vct";
 *
 * const pending = Vector.from("one\ntw").append("o");
 * pending.shiftUntil("\n"); // => Uint8Array.of(111, 110, 101, 10)
 * pending.shiftUntil("\n"); // => null
 * pending.prepend("[").append("]").toString(); // => "[two]"
 * ```
 */
export class Vector implements Iterable<number> {
  readonly #storage: Storage = new Storage();

  static readonly #content: PropertyDescriptor = {
    enumerable: true,
    get(this: Vector): Uint8Array {
      return this.#storage.view();
    },
  };

  static {
    Object.defineProperty(Vector.prototype, Symbol.for("nodejs.util.inspect.custom"), {
      value(this: Vector): string {
        return describe(this.#storage.view());
      },
    });
  }

  /** An empty vector. */
  constructor(...nothing: []) {
    if (nothing.length > 0) {
      throw new TypeError("Vector: the constructor takes no arguments; use Vector.from or reserve");
    }
    // Deep comparisons see only own properties.
    Object.defineProperty(this, CONTENT, Vector.#content);
  }

  /** A new vector that holds a copy of the parts, end to end. */
  static from(...parts: Part[]): Vector {
    const vector = new Vector();
    for (const part of parts) vector.#insert("Vector.from", vector.length, part);
    return vector;
  }

  /** How many bytes it holds. */
  get length(): number {
    return this.#storage.end - this.#storage.start;
  }

  /** The length that appending can reach before the bytes have to move. */
  get capacity(): number {
    return this.#storage.memory.length - this.#storage.start;
  }

  /** Makes `capacity` at least `n`. */
  reserve(n: number): this {
    checkInteger("Vector.reserve", "n", n, 0, Infinity);
    this.#storage.makeRoom("Vector.reserve", 0, Math.max(n - this.length, 0));
    return this;
  }

  /** Adds a copy of `part` at the end. It may be a view of this vector. */
  append(part: Part): this {
    return this.#insert("Vector.append", this.length, part);
  }

  /** Adds a copy of `part` at the front. */
  prepend(part: Part): this {
    return this.#insert("Vector.prepend", 0, part);
  }

  /** Adds a copy of `part` so that it starts at `index`, from 0 to `length`. */
  insert(index: number, part: Part): this {
    checkInteger("Vector.insert", "index", index, 0, this.length, "the length");
    return this.#insert("Vector.insert", index, part);
  }

  /** The byte at `index`. A negative one counts from the end; outside, it is a `RangeError`. */
  at(index: number): number {
    return this.#storage.memory[this.#locate("Vector.at", index)];
  }

  /** Replaces the byte at `index`, which is read as by `at`. */
  set(index: number, byte: number | string): this {
    this.#storage.forgetSearch();
    this.#storage.memory[this.#locate("Vector.set", index)] = toOneByte("Vector.set", "byte", byte);
    return this;
  }

  /** Removes the first `n` bytes. More than `length` is a `RangeError`. */
  dropFirst(n: number): this {
    checkInteger("Vector.dropFirst", "n", n, 0, this.length, "the length");
    this.#storage.dropFirst(n);
    return this;
  }

  /** Removes the last `n` bytes. More than `length` is a `RangeError`. */
  dropLast(n: number): this {
    checkInteger("Vector.dropLast", "n", n, 0, this.length, "the length");
    this.#storage.dropLast(n);
    return this;
  }

  /** Removes every byte, and keeps the capacity. */
  clear(): this {
    this.#storage.dropLast(this.length);
    return this;
  }

  /** The index of the first `part` from `from` on, or -1, in linear time. Empty is at `from`. */
  indexOf(part: Part, from = 0): number {
    checkInteger("Vector.indexOf", "from", from, 0, this.length, "the length");
    return memmem(this.#storage.view(), bytesOf("Vector.indexOf", part), from);
  }

  /** Whether `part` occurs in it. */
  includes(part: Part): boolean {
    return memmem(this.#storage.view(), bytesOf("Vector.includes", part)) >= 0;
  }

  /** Whether it holds exactly the bytes of `part`. */
  equals(part: Part): boolean {
    const other = bytesOf("Vector.equals", part);
    return other.length === this.length && memcmp(this.#storage.view(), other) === 0;
  }

  /** Whether `test` holds for every byte. True when empty. */
  every(test: (byte: number, index: number) => unknown): boolean {
    checkFunction("Vector.every", "test", test);
    for (let index = 0; index < this.length; index++)
      if (!test(this.at(index), index)) return false;
    return true;
  }

  /** Replaces each byte with what `f` returns for it. */
  update(f: (byte: number, index: number) => number): this {
    checkFunction("Vector.update", "f", f);
    for (let index = 0; index < this.length; index++) {
      this.set(index, toByte("Vector.update", "what f returns", f(this.at(index), index)));
    }
    return this;
  }

  /**
   * Removes everything up to and including the first `byte`, and returns a copy of it. If there is
   * no such byte, it returns `null` and removes nothing; after an `append`, the search goes on
   * where it stopped.
   */
  shiftUntil(byte: number | string): Uint8Array | null {
    const size = this.#storage.find(toOneByte("Vector.shiftUntil", "byte", byte)) + 1;
    if (size === 0) return null;
    const taken = memdup(this.#storage.view(), size);
    this.#storage.dropFirst(size);
    return taken;
  }

  /** A copy that shares no memory. */
  clone(): Vector {
    return Vector.from(this);
  }

  /** A view of the bytes. It is valid until the vector next grows or reserves. */
  bytes(): Uint8Array {
    return this.#storage.lend();
  }

  /** The bytes read as UTF-8. Invalid ones are a `RangeError`. */
  toString(): string {
    return decode(this.#storage.view());
  }

  /** The bytes in order. As with an array, changes made meanwhile are seen. */
  *[Symbol.iterator](): IterableIterator<number> {
    for (let index = 0; index < this.length; index++) yield this.at(index);
  }

  #locate(fn: string, index: number): number {
    if (this.length === 0 && typeof index === "number") {
      throw badArgument(fn, "index", "inside the vector, which is empty", index, true);
    }
    checkInteger(fn, "index", index, -this.length, this.length - 1);
    return index + (index < 0 ? this.#storage.end : this.#storage.start);
  }

  #insert(fn: string, index: number, part: Part): this {
    const storage = this.#storage;
    if (typeof part === "number") {
      const byte = toByte(fn, "part", part);
      const at = storage.open(fn, index, 1);
      storage.memory[at] = byte;
      return this;
    }
    let bytes = bytesOf(fn, part);
    // Opening the gap can move the very bytes that are being added.
    if (typeof part !== "string" && bytes.buffer === storage.memory.buffer) bytes = memdup(bytes);
    const at = storage.open(fn, index, bytes.length);
    storage.memory.set(bytes, at);
    return this;
  }
}
