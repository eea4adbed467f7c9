import { readBom, unitOf } from "@ft/encoding";
import { DescriptorSource } from "@ft/input";
import {
  BY_POSITION,
  type Consumer,
  Follower,
  type FollowSettings,
  type Generation,
  type OffsetIn,
} from "@ft/rotation";
import { LineError } from "../line-error.js";
import { Lines, type Reject } from "../lines/lines.js";
import type { LineRules } from "../lines/rules.js";
import { looksRecoverable } from "../readers/failure.js";
import { LastLinesSearch, Step } from "../readers/last-lines.js";
import { rejecting } from "../readers/rejection.js";
import { noLines, type Supply } from "../readers/supply.js";

/** Where to begin: at `start`, or at the `last` whole lines. */
function startOf(rules: LineRules, last: number | undefined): OffsetIn {
  return (file, size) => {
    if (last === undefined) return Math.min(rules.cut.start, size);
    // With no line to find, a filter would only make the search longer.
    const containing = last > 0 ? rules.cut.containing : undefined;
    const whole = { ...rules, cut: { ...rules.cut, hold: true, containing } };
    const search = new LastLinesSearch(new DescriptorSource(file, BY_POSITION), size, last, whole);
    return (): number | null => (search.step() === Step.Done ? search.start : null);
  };
}

/** Cuts each generation of a log into lines. It is never done until it is closed. */
export class FollowedLines implements Supply, Consumer {
  lines: Lines;
  done = false;
  readonly releases: boolean = true;
  readonly follower: Follower;
  readonly #rules: LineRules;
  /** Why it could not start, or what a handler has thrown. There is no going on after either. */
  #failure: { error: unknown } | null = null;

  constructor(settings: FollowSettings, rules: LineRules, last: number | undefined) {
    this.#rules = rules;
    this.lines = noLines({ ...rules, cut: { ...rules.cut, start: settings.resume?.offset ?? 0 } });
    const onGap = this.#notingFailure(settings.onGap);
    const onRestart = this.#notingFailure(settings.onRestart);
    this.follower = new Follower({ ...settings, onGap, onRestart }, this);
    try {
      this.follower.start(startOf(rules, last));
    } catch (error) {
      this.#failure = { error };
    }
  }

  // What the reader calls, as a `Supply`.

  wait(): Promise<void> {
    return this.#failure ? Promise.reject(this.#failure.error) : this.follower.wait();
  }

  recoversFrom(error: unknown): boolean {
    if (this.#failure) return false;
    // A line that is rejected before its end has come leaves the offset at its start.
    if (error instanceof LineError && error.offset === this.offset) this.follower.noteRejected();
    return looksRecoverable(error) || this.follower.isDenial(error);
  }

  close(): Promise<void> {
    this.done = true;
    return this.follower.close();
  }

  // What the follower calls, as a `Consumer`.

  get offset(): number {
    return this.lines.position.offset;
  }

  get hasEnded(): boolean {
    return this.lines.done;
  }

  get encoding(): string | undefined {
    return this.lines.encoding;
  }

  encodingOf(head: Uint8Array, previous: string | undefined): string | undefined {
    return this.#rules.encoding ?? inheritedEncoding(previous, head);
  }

  paddingUnit(head: Uint8Array, encoding: string | undefined): number {
    const { cut, notation } = this.#rules;
    const { delimiter = "" } = notation;
    const hasNul = typeof delimiter === "string" ? delimiter.includes("\0") : delimiter.includes(0);
    if (!cut.tidy || hasNul) return 0;
    // The check for UTF-16 with no byte-order mark needs the NUL after a newline.
    if (head[0] > 0 && head[1] === 0 && head[2] > 0 && head[3] === 0) return 2;
    return unitOf(readBom(head, true, encoding)?.encoding ?? "utf-8");
  }

  begin({ source, start, encoding, isResumed, name }: Generation): void {
    const reject: Reject = (fault, lineNumber, offset) => {
      const isCounted = isResumed && start > 0 && offset >= start;
      const make = rejecting("followLines", name(), start);
      return make(
        fault,
        lineNumber,
        offset,
        isCounted ? " counting from the checkpoint" : undefined,
      );
    };
    const rules = this.#rules;
    this.lines = new Lines(source, { ...rules, encoding, cut: { ...rules.cut, start } }, reject);
  }

  stop(): void {
    this.lines.stop();
  }

  releaseBuffers(): void {
    this.lines.reopen();
  }

  #notingFailure<News>(handler: (news: News) => void): (news: News) => void {
    return (news) => {
      try {
        handler(news);
      } catch (error) {
        this.#failure = { error };
        throw error;
      }
    };
  }
}

/**
 * The wide encoding that the next generation goes on in. A writer does not repeat the byte-order
 * mark.
 */
export function inheritedEncoding(
  previous: string | undefined,
  head: Uint8Array,
): string | undefined {
  const hasBom = readBom(head, true, undefined)?.length !== 0;
  return unitOf(previous ?? "utf-8") > 1 && !hasBom && head.includes(0) ? previous : undefined;
}
