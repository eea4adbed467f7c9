import { putendlFd } from "@ft/fd-put";

const REASONS: Record<string, string> = {
  ENOENT: "no such file",
  EISDIR: "is a directory",
  EACCES: "permission denied",
};

/** Runs a command. A failure is one line on stderr, and a closed pipe is no failure. */
export async function runCommand(name: string, run: () => void | Promise<void>): Promise<void> {
  try {
    await run();
  } catch (error) {
    const { code = "", message, path } = error as NodeJS.ErrnoException;
    if (code === "EPIPE") return;
    putendlFd(`${name}: ${code in REASONS && path ? `${path}: ${REASONS[code]}` : message}`, 2);
    process.exitCode = 1;
  }
}
