import {
  AsyncDescriptorSource,
  AsyncPathSource,
  type AsyncSource,
  DecompressingSource,
  fs,
  type ReadSettings,
  streamSource,
} from "@ft/input";
import { badArgument, checkFunction, pathOf } from "@ft/internal";
import { ASYNC_BUFFER_SIZE, checkedOver, readerOptions } from "./options.js";
import { AsyncReader } from "./readers/async-reader.js";
import { FileSequence } from "./readers/file-sequence.js";
import { progressOver } from "./readers/progress.js";
import type { FilesOptions, FilesReader, LineOf } from "./types.js";

const fn = "readFiles";
const STDIN = "-";

function pathsOf(given: unknown): string[] {
  const single = pathOf(given);
  if (single !== undefined) return [single];
  if (typeof Object(given)[Symbol.iterator] !== "function")
    throw badArgument(fn, "paths", "a list of paths", given);
  const paths = Array.from(given as Iterable<unknown>, (each) => {
    const path = pathOf(each);
    if (path === undefined) throw badArgument(fn, "each path", "a string or a URL", each);
    return path;
  });
  return paths.length > 0 ? paths : [STDIN];
}

/**
 * A pipe or a terminal is read through Node's stream, whose wait can be cancelled. Deno's cannot,
 * and reads ahead, so there it would hold up even a program that has left its loop.
 */
function stdinSource(settings: ReadSettings): AsyncSource {
  const stats = fs.fstatSync(0);
  return stats.isFile() || stats.isDirectory() || "Deno" in globalThis
    ? new AsyncDescriptorSource({ fd: 0 }, settings, false)
    : streamSource(fn, process.stdin, "a stream", undefined, settings);
}

function openFile(path: string, settings: ReadSettings): DecompressingSource {
  if (path === STDIN) return new DecompressingSource(stdinSource(settings), () => null, settings);
  const open = (): AsyncSource => new AsyncPathSource(path, settings);
  const reopen = (): AsyncSource | null =>
    fs.statSync(path, { throwIfNoEntry: false })?.isFile() ? open() : null;
  return new DecompressingSource(open(), reopen, settings);
}

/** A pipe or a device has no size. A path that will fail has no bytes to read. */
function storedSize(path: string): number | null {
  try {
    const stats = path === STDIN ? fs.fstatSync(0) : fs.statSync(path);
    if (stats.isDirectory()) return 0;
    return stats.isFile() ? stats.size : null;
  } catch {
    return 0;
  }
}

/**
 * The input of a Unix filter: the lines of each file in turn. `"-"`, or an empty list, is standard
 * input. gzip, and zstd where the runtime has it, is told by its first bytes and decompressed. A file
 * that fails throws an error that names it, and `readLine()` then goes on at the next. With
 * `onError`, a loop goes on too.
 *
 * @example
 * ```ts
 * import { readFiles } from "@ft/gnl";
 *
 * const logs = readFiles(["app.log.gz", "app.log"], { containing: "ERROR" });
 * for await (const line of logs) console.log(`${logs.path}:${logs.lineNumber}: ${line}`);
 * ```
 */
export function readFiles<E extends string = "utf-8">(
  paths: Iterable<string | URL> | string | URL,
  options?: FilesOptions<E>,
): FilesReader<LineOf<E>> {
  const { rules, reading, signal } = checkedOver(fn, options, readerOptions("signal", "onError"), {
    bufferSize: ASYNC_BUFFER_SIZE,
  });
  const onError = options?.onError as ((error: Error) => void) | undefined;
  if (onError !== undefined) checkFunction(fn, "onError", onError);
  const list = pathsOf(paths);
  const files = new FileSequence(list, (path) => openFile(path, reading), rules, onError);
  const reader: unknown = new AsyncReader(fn, files, signal);
  // Only a program that asks for the progress pays for the sizes.
  let progressAt: ReturnType<typeof progressOver> | undefined;
  const progress = (): number | null => {
    progressAt ??= progressOver(list.map(storedSize));
    return progressAt(files.place);
  };
  return Object.defineProperties(reader, {
    path: { get: () => files.path },
    progress: { get: progress },
  }) as FilesReader<LineOf<E>>;
}
