// node:readline, set up as well as its users could.
import { once } from "node:events";
import { createReadStream } from "node:fs";
import { createInterface, type Interface } from "node:readline";

export function readline(path: string, encoding?: BufferEncoding): Interface {
  return createInterface({ input: createReadStream(path, { encoding }), crlfDelay: Infinity });
}

/** By events, which is its fastest way. */
export function onEachLine(
  path: string,
  listener: (line: string) => void,
  encoding?: BufferEncoding,
): Promise<unknown> {
  return once(readline(path, encoding).on("line", listener), "close");
}
