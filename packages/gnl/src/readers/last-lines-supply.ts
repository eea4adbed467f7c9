import { type AsyncSource, PENDING } from "@ft/input";
import { Lines, type Reject } from "../lines/lines.js";
import type { LineRules } from "../lines/rules.js";
import { looksRecoverable } from "./failure.js";
import { LastLinesSearch, Step } from "./last-lines.js";
import { noLines, SingleInput, type Supply } from "./supply.js";

/** The last lines of an input. Its waits are the search for them, until that is done. */
class LastLinesSupply implements Supply {
  lines: Lines;
  readonly releases: boolean;
  readonly #source: AsyncSource;
  readonly #rules: LineRules;
  readonly #count: number;
  readonly #rejectFrom: (start: number) => Reject;
  #state: "searching" | "reading" | "closed" = "searching";

  constructor(
    source: AsyncSource,
    rules: LineRules,
    count: number,
    rejectFrom: (start: number) => Reject,
  ) {
    this.lines = noLines(rules);
    this.releases = source.releases;
    this.#source = source;
    this.#rules = rules;
    this.#count = count;
    this.#rejectFrom = rejectFrom;
  }

  get done(): boolean {
    return this.#state !== "searching" && this.lines.done;
  }

  wait(): Promise<void> {
    return this.#state === "searching" ? this.#search() : this.#source.wait();
  }

  recoversFrom(error: unknown): boolean {
    return looksRecoverable(error);
  }

  close(reason: unknown): Promise<void> {
    this.#state = "closed";
    this.lines.stop();
    return this.#source.close(reason, () => this.lines.unread());
  }

  async #search(): Promise<void> {
    const source = this.#source;
    const size = source.size?.() ?? Infinity;
    if (size === PENDING) return source.wait();
    const search = new LastLinesSearch(source, size, this.#count, this.#rules);
    for (let step = search.step(); step !== Step.Done; step = search.step()) {
      if (step === Step.Pending) await source.wait();
      if (this.#state === "closed") return;
    }
    this.lines = new Lines(source, search.rulesOfFound(), this.#rejectFrom(search.start));
    this.#state = "reading";
  }
}

/** What an async reader of one input reads. `rejectFrom` words the errors, once the start is known. */
export function supplyOf(
  source: AsyncSource,
  { rules, last }: { rules: LineRules; last: number },
  rejectFrom: (start: number) => Reject,
): Supply {
  return last === Infinity
    ? new SingleInput(source, rules, rejectFrom(rules.cut.start))
    : new LastLinesSupply(source, rules, last, rejectFrom);
}
