import { memchr, memcmp, memcpy, memset } from "@ft/mem";
import { MIB } from "../corpora.js";
import { agreeing, type Contestant, type Race, type Timing } from "../race.js";
import { speedup } from "../rows.js";
import { repeated } from "../timing.js";

/** `a` and `b` hold 1s; `last` does too, but for a 2 at its end. */
interface Blocks {
  a: Buffer;
  b: Buffer;
  last: Buffer;
}

interface Task {
  work: string;
  /** Ours comes first. */
  calls: Record<string, (blocks: Blocks) => unknown>;
  /** What is checked of a call's result and its blocks, and what that must be. */
  check(result: unknown, blocks: Blocks): unknown;
  expected(size: number): unknown;
  /** The sizes that it is measured at, and the target at each. */
  targets: Record<string, number | undefined>;
}

const { indexOf, fill } = Uint8Array.prototype;

const TASKS: Task[] = [
  {
    work: "`memchr`",
    calls: {
      ours: ({ last }) => memchr(last, 2),
      "Buffer#indexOf": ({ last }) => last.indexOf(2),
      "Uint8Array#indexOf": ({ last }) => indexOf.call(last, 2),
    },
    check: (result) => result,
    expected: (size) => size - 1,
    targets: { "16 B": undefined, "1 MiB": 0.9 },
  },
  {
    work: "`memcmp`, equal",
    calls: {
      ours: ({ a, b }) => memcmp(a, b),
      "Buffer.compare": ({ a, b }) => Buffer.compare(a, b),
    },
    check: (result) => result,
    expected: () => 0,
    targets: { "16 B": 0.9, "1 MiB": 0.9 },
  },
  {
    work: "`memcmp`, unequal at the end",
    calls: {
      ours: ({ a, last }) => memcmp(a, last),
      "Buffer.compare": ({ a, last }) => Buffer.compare(a, last),
    },
    check: (result) => result,
    expected: () => -1,
    targets: { "1 MiB": undefined },
  },
  {
    work: "`memcpy`",
    calls: {
      ours: ({ a, last }) => memcpy(a, last),
      "Uint8Array#set": ({ a, last }) => a.set(last),
      "Buffer#copy": ({ a, last }) => last.copy(a),
    },
    check: (_, { a, last }) => a.equals(last),
    expected: () => true,
    targets: { "16 B": undefined, "1 MiB": 0.9 },
  },
  {
    work: "`memset`",
    calls: {
      ours: ({ a }) => memset(a, 7),
      "Uint8Array#fill": ({ a }) => fill.call(a, 7),
      "Buffer#fill": ({ a }) => a.fill(7),
    },
    check: (_, { a }) => a.every((byte) => byte === 7),
    expected: () => true,
    targets: { "16 B": undefined, "1 MiB": 0.9 },
  },
];

const SIZES: Record<string, number> = { "16 B": 16, "1 MiB": MIB };

function race({ work, calls, check, expected, targets }: Task, label: string): Race {
  const size = SIZES[label];
  const runs = Object.entries(calls).map(([name, call]): [string, Contestant["run"]] => [
    name,
    (): Timing => {
      const block = (): Buffer => Buffer.alloc(size, 1);
      // Two sets take turns, so that no check can be hoisted out of the loop.
      const sets = [0, 1].map(
        (): Blocks => ({ a: block(), b: block(), last: block().fill(2, size - 1) }),
      );
      return repeated(
        (turn) => call(sets[turn & 1]),
        () => check(call(sets[0]), sets[0]),
      );
    },
  ]);
  return {
    id: `${work}, ${label}`,
    group: "mem",
    runs: 3,
    contestants: agreeing(() => expected(size), Object.fromEntries(runs)),
    rows: [speedup(`${work}, ${label}`, "ours", Object.keys(calls).slice(1), targets[label])],
  };
}

export const races: Race[] = TASKS.flatMap((task) =>
  Object.keys(task.targets).map((label) => race(task, label)),
);
