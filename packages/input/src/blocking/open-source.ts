// Chooses the blocking source for what a user has passed.
import { badArgument, isBytes } from "@ft/internal";
import { type File, regularSize } from "../file.js";
import { type ReadSettings, type Source, seekNeedOf } from "../source.js";
import { DescriptorSource } from "./descriptor.js";
import { bytesSource, IterableSource } from "./memory.js";

const EXPECTED =
  "a descriptor, a path, a URL, a Uint8Array or an iterable of them (streams go to readLinesAsync)";

/** `file` is what `fileOf` made of `input`. */
export function openSource(
  fn: string,
  input: unknown,
  file: File | undefined,
  settings: ReadSettings,
): Source {
  if (file !== undefined) {
    if (settings.seeks) regularSize(file, seekNeedOf(fn, settings));
    return new DescriptorSource(file, settings);
  }
  if (isBytes(input)) return bytesSource(input, settings);
  if (typeof Object(input)[Symbol.iterator] !== "function") {
    throw badArgument(fn, "source", EXPECTED, input);
  }
  if (settings.seeks)
    throw new RangeError(`${seekNeedOf(fn, settings)} a regular file, got an iterable`);
  return new IterableSource(fn, input as Iterable<Uint8Array>, settings);
}
