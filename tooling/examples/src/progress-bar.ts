import { setTimeout as pause } from "node:timers/promises";
import { isatty } from "node:tty";
import { putstrFd } from "@ft/fd-put";
import { printfWith } from "@ft/printf";
import type { Progress } from "./progress.js";

/** Work that ends sooner than this shows no bar. */
const FIRST_DRAW_MS = 500;
const REDRAW_MS = 100;
const SIGNAL_MS = 20;
const WIDEST_BAR = 40;
const NARROWEST_BAR = 5;
const WIPE = "\r\x1b[K";

const { sprintf } = printfWith({ thousands: "," });

/** At most `width` characters. With no `share`, there is only the count of lines. */
export function progressText(share: number | null, lines: number, width: number): string {
  const count = sprintf("%'d lines", lines);
  if (share === null) return count.length <= width ? count : "";
  const percent = sprintf("%3d%%", Math.floor(100 * share));
  // The count's room is fixed, so that the bar keeps its size as the count grows.
  const countRoom = Math.max(count.length, "999,999,999 lines".length) + 2;
  const room = width - "[] ".length - percent.length;
  if (room < NARROWEST_BAR) return percent.length <= width ? percent : "";
  const hasCount = room - countRoom >= 2 * NARROWEST_BAR;
  const size = Math.min(hasCount ? room - countRoom : room, WIDEST_BAR);
  const bar = "#".repeat(Math.floor(size * share)).padEnd(size, ".");
  return `[${bar}] ${percent}${hasCount ? `  ${count}` : ""}`;
}

/** One line of stderr that shows how far long work has got. It shows only on a terminal. */
export class ProgressBar {
  #timer: NodeJS.Timeout | undefined;
  #isShown = false;

  start(work: Progress): void {
    if (!isatty(2) || process.env.TERM === "dumb") return;
    const draw = (): void => {
      if (!this.#isShown) process.on("SIGINT", this.#interrupt);
      this.#isShown = true;
      // A line that wraps cannot be wiped, so there is room left for the terminal's own "^C".
      const width = (process.stderr.columns || 80) - 3;
      putstrFd(WIPE + progressText(work.share, work.lines, width), 2);
      this.#timer = setTimeout(draw, REDRAW_MS).unref();
    };
    this.#timer = setTimeout(draw, FIRST_DRAW_MS).unref();
  }

  async stop(): Promise<void> {
    clearTimeout(this.#timer);
    // Ctrl-C also ends the program that writes to our pipe, and that end may be seen first.
    if (this.#isShown) await pause(SIGNAL_MS);
    this.wipe();
  }

  /** Call it before anything else is printed. */
  wipe(): void {
    if (!this.#isShown) return;
    this.#isShown = false;
    process.off("SIGINT", this.#interrupt);
    putstrFd(WIPE, 2);
  }

  /** Ending by the signal itself tells the shell to stop a loop or a script too. */
  readonly #interrupt = (): void => {
    this.wipe();
    process.kill(process.pid, "SIGINT");
  };
}
