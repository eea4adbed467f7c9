// From a cell's text to the value that its column's type asks for.
import { show } from "@ft/internal";
import type { Wanted } from "./header/wanted.js";
import { numberOrProblem } from "./number.js";
import type { Settings } from "./settings.js";

/** Why a cell has no value. */
export class BadCell {
  readonly problem: string;
  /** What a column's function threw. */
  readonly thrown: { cause: unknown } | null;

  constructor(problem: string, thrown: { cause: unknown } | null) {
    this.problem = problem;
    this.thrown = thrown;
  }
}

/** The value, or a `BadCell`. */
export function convert(cell: string, type: Wanted["type"], settings: Settings): unknown {
  if (typeof type === "function") {
    try {
      return type(cell);
    } catch (cause) {
      const why = (cause as Error | null)?.message ?? show(cause);
      return new BadCell(`${show(cell)} was rejected: ${why}`, { cause });
    }
  }
  const isNullable = type === "number?";
  if (isNullable && (cell === "" || settings.missing.has(cell))) return null;
  const value = numberOrProblem(cell, settings, isNullable);
  return typeof value === "number" ? value : new BadCell(`${show(cell)} ${value}`, null);
}
