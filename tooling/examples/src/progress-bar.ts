import { putstrFd } from "@ft/fd-put";
import { printfWith } from "@ft/printf";

/** Work that ends sooner than this shows no bar. */
const FIRST_DRAW_MS = 500;
const REDRAW_MS = 100;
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
  #drawAt: number = performance.now() + FIRST_DRAW_MS;
  #isShown = false;

  update(reader: { progress: number | null }, lines: number): void {
    if (performance.now() < this.#drawAt) return;
    const { isTTY, columns } = process.stderr;
    this.#drawAt = performance.now() + REDRAW_MS;
    if (!isTTY || process.env.TERM === "dumb") return;
    if (!this.#isShown) process.on("SIGINT", this.#interrupt);
    this.#isShown = true;
    // A line that wraps cannot be wiped, so there is room left for the terminal's own "^C".
    putstrFd(WIPE + progressText(reader.progress, lines, (columns || 80) - 3), 2);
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
