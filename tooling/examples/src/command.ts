import { putendlFd } from "@ft/fd-put";

const REASONS: Record<string, string> = {
  ENOENT: "no such file",
  EISDIR: "is a directory",
  EACCES: "permission denied",
};

/** Says what has failed in one line on stderr, and makes the exit status 1. */
export function complain(name: string, error: unknown): void {
  const { code = "", message, path } = error as NodeJS.ErrnoException;
  putendlFd(
    `${name}: ${code in REASONS && path ? `${path}: ${REASONS[code]}` : message.replace(/^readFiles: /, "")}`,
    2,
  );
  process.exitCode = 1;
}

/** Runs a command. A failure is one line on stderr, and a closed pipe is no failure. */
export async function runCommand(name: string, run: () => void | Promise<void>): Promise<void> {
  try {
    await run();
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== "EPIPE") complain(name, error);
  }
}
