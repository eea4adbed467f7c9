import { openSync, readSync } from "node:fs";
import { LineStream } from "@ft/gnl";
import type { Race } from "../race.js";
import { speedup } from "../rows.js";
import { type Read, tallying } from "./gnl-readers.js";

const PLAIN = "`TextDecoderStream` and a splitting `TransformStream`";
const CHUNK = 0x10000;

function splitter(): TransformStream<string, string> {
  let rest = "";
  return new TransformStream({
    transform(chunk, output): void {
      const lines = (rest + chunk).split("\n");
      rest = lines.pop() ?? "";
      for (const line of lines) output.enqueue(line);
    },
  });
}

const through =
  (stage: (bytes: ReadableStream<Uint8Array<ArrayBuffer>>) => ReadableStream<string>): Read =>
  async (path, tally): Promise<void> => {
    const fd = openSync(path, "r");
    const source = new ReadableStream<Uint8Array<ArrayBuffer>>({
      pull(output): void {
        const chunk = new Uint8Array(CHUNK);
        const count = readSync(fd, chunk);
        if (count > 0) output.enqueue(chunk.subarray(0, count));
        else output.close();
      },
    });
    for await (const line of stage(source)) tally.add(line);
  };

const race: Race = {
  id: "LineStream",
  group: "uses",
  runs: 3,
  contestants: tallying("log", {
    LineStream: through((bytes) => bytes.pipeThrough(new LineStream())),
    [PLAIN]: through((bytes) => bytes.pipeThrough(new TextDecoderStream()).pipeThrough(splitter())),
  }),
  rows: [speedup("`LineStream`", "LineStream", [PLAIN], 1)],
};

export const races: Race[] = [race];
