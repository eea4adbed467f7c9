import { badArgument, typedArrayName } from "@ft/internal";

/** An array or a typed array. */
export interface Items<T> {
  [index: number]: T;
  readonly length: number;
  slice(start?: number, end?: number): Items<T>;
}

export function checkItems(fn: string, array: unknown): void {
  if (!Array.isArray(array) && !typedArrayName(array)) {
    throw badArgument(fn, "array", "an array or a typed array", array);
  }
}

/** Room for `length` items of the same kind. `Buffer#slice` would share memory. */
export function scratchLike<T>(array: Items<T>, length: number): Items<T> {
  if (Array.isArray(array)) return array.slice(0, length);
  return Object.getPrototypeOf(Uint8Array.prototype).slice.call(array, 0, length);
}

export function swap<T>(array: Items<T>, i: number, j: number): void {
  const item = array[i];
  array[i] = array[j];
  array[j] = item;
}
