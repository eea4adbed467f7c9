// A C program whose output pipe is closed dies without a word. So does ours, if nobody objects.

/** What a shell reports for a C program that SIGPIPE ended. */
export const BROKEN_PIPE_STATUS = 141;

let brokenPipes: WeakSet<object> | undefined;

/** A `using` block whose flush fails too wraps both errors in a third. */
function isBrokenPipe(error: unknown): boolean {
  const { name, suppressed } = Object(error);
  return (
    brokenPipes?.has(error as object) || (name === "SuppressedError" && isBrokenPipe(suppressed))
  );
}

function onUncaught(error: unknown): void {
  const isHandled =
    process.listenerCount("uncaughtException") > 0 ||
    process.hasUncaughtExceptionCaptureCallback?.();
  if (!isHandled && isBrokenPipe(error)) process.exit(BROKEN_PIPE_STATUS);
}

export function endQuietlyIfUncaught(error: Error): void {
  if (!brokenPipes) process.on("uncaughtExceptionMonitor", onUncaught);
  brokenPipes ??= new WeakSet();
  brokenPipes.add(error);
}
