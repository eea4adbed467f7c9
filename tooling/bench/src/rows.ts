// The kinds of comparison that the report makes.
import type { Figure, Medians, Row } from "./race.js";

export function duration(seconds: number): string {
  const [scale, unit] = seconds < 1e-6 ? [1e9, "ns"] : seconds < 1e-3 ? [1e6, "µs"] : [1e3, "ms"];
  return `${Number((seconds * scale).toPrecision(3))} ${unit}`;
}

const megabytes = (bytes: number): number => bytes / 1e6;

/** How many times faster `ours` is than the fastest of `peers`. */
export function speedup(work: string, ours: string, peers: string[], atLeast?: number): Row {
  return {
    work,
    against: peers.length > 1 ? `fastest of ${peers.join(", ")}` : peers[0],
    contestants: [ours, ...peers],
    ours: [ours],
    quantity: "seconds",
    unit: "x",
    atLeast,
    figure(results: Medians): Figure {
      const [best] = peers.toSorted((a, b) => results[a].seconds - results[b].seconds);
      const [mine, theirs] = [results[ours].seconds, results[best].seconds];
      const named = peers.length > 1 ? ` (${best})` : "";
      return { value: theirs / mine, detail: `${duration(mine)} vs ${duration(theirs)}${named}` };
    },
  };
}

/** What stops the row before it from doing better. */
export function floor(work: string, contestant: string, peers: string[]): Row {
  return { ...speedup(`The floor: ${work}`, contestant, peers), ours: [] };
}

export function geometricMean(work: string, against: string, rows: Row[], atLeast: number): Row {
  return {
    work,
    against,
    contestants: rows.flatMap((row) => row.contestants),
    ours: rows.flatMap((row) => row.ours),
    quantity: "seconds",
    unit: "x",
    atLeast,
    figure(results: Medians): Figure {
      const values = rows.map((row) => row.figure(results).value);
      const value = values.reduce((product, each) => product * each) ** (1 / values.length);
      return { value, detail: values.map((each) => `${each.toFixed(1)}x`).join(", ") };
    },
  };
}

/** How many times as much time, or memory, `large` takes as `small`. */
export function growth(
  work: string,
  against: string,
  [small, large]: string[],
  atMost: number,
  of: "seconds" | "peakBytes" = "seconds",
): Row {
  const show = (amount: number): string =>
    of === "seconds" ? duration(amount) : `${megabytes(amount).toFixed(0)} MB`;
  return {
    work,
    against,
    contestants: [small, large],
    ours: [large],
    quantity: of,
    unit: "x",
    atMost,
    figure(results: Medians): Figure {
      const [before, after] = [results[small][of], results[large][of]];
      return { value: after / before, detail: `${show(after)} vs ${show(before)}` };
    },
  };
}

export function peak(work: string, contestant: string, atMost?: number): Row {
  return {
    work,
    against: "",
    contestants: [contestant],
    ours: [contestant],
    quantity: "peakBytes",
    unit: " MB",
    atMost,
    figure: (results: Medians): Figure => ({
      value: megabytes(results[contestant].peakBytes),
      detail: `in ${duration(results[contestant].seconds)}`,
    }),
  };
}

/** A row for the `amount` that a contestant measures itself. */
export function amount(work: string, contestant: string, unit: string, atMost?: number): Row {
  return {
    work,
    against: "",
    contestants: [contestant],
    ours: [contestant],
    quantity: "amount",
    unit,
    atMost,
    figure: (results: Medians): Figure => ({ value: results[contestant].amount, detail: "" }),
  };
}

/** A row for a contestant's time by itself. */
export function time(work: string, contestant: string): Row {
  return {
    ...amount(work, contestant, " ms"),
    quantity: "seconds",
    figure: (results: Medians): Figure => ({
      value: 1000 * results[contestant].seconds,
      detail: "",
    }),
  };
}
