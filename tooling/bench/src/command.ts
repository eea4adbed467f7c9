// Contestants that are other programs, such as `wc`.
import { spawnSync } from "node:child_process";
import { devNull } from "node:os";
import type { Contestant, CorpusName, Timing } from "./race.js";

function timed(command: string, args: string[]): { seconds: number; output: string } {
  const began = performance.now();
  const { stdout } = spawnSync(command, args, {
    env: { ...process.env, LC_ALL: "C" },
    maxBuffer: 2 ** 28,
  });
  return { seconds: (performance.now() - began) / 1000, output: `${stdout}` };
}

/** Runs a program on a corpus. Its time on an empty file is taken off, as Node's start is. */
export function command(
  [name, ...args]: string[],
  corpus: CorpusName,
  answerOf: (output: string) => unknown,
  expected: Contestant["expected"],
): Contestant {
  return {
    expected,
    isInstalled: (): boolean => !spawnSync(name, [...args, devNull]).error,
    run(corpora): Timing {
      const starts = [0, 1, 2].map(() => timed(name, [...args, devNull]).seconds);
      const { seconds, output } = timed(name, [...args, corpora(corpus)]);
      return { seconds: seconds - Math.min(...starts), answer: answerOf(output) };
    },
  };
}
