import type * as Fs from "node:fs";
import type * as Tty from "node:tty";
import { nodeModule } from "@ft/internal";

export const fs: typeof Fs = /* @__PURE__ */ nodeModule("fs");

function mayBeTerminal(fd: number): boolean {
  // On Windows, `fstat` does not always know a console.
  if (process.platform === "win32") return true;
  try {
    return fs.fstatSync(fd).isCharacterDevice();
  } catch {
    // The first write says what is wrong with the descriptor.
    return false;
  }
}

/** node:tty loads the network and the streams, so it is not asked about a file or a pipe. */
export function isTerminal(fd: number): boolean {
  return mayBeTerminal(fd) && nodeModule<typeof Tty>("tty").isatty(fd);
}
