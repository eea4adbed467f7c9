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

/** Marks our listener, in every copy of this package. */
const OURS: symbol = /* @__PURE__ */ Symbol.for("@ft/fd-put listener");

/** Bun does not turn an unhandled rejection into an uncaught error, as Node and Deno do. */
function onRejection(reason: unknown): void {
  if (!process.listeners("unhandledRejection").every((listener) => OURS in listener)) return;
  if (isBrokenPipe(reason)) throw reason;
  // Listening has handled it, so it is rejected again with nobody listening.
  process.off("unhandledRejection", onRejection);
  Promise.reject(reason);
}

function listen(): void {
  process.on("uncaughtExceptionMonitor", onUncaught);
  if (!("Bun" in globalThis)) return;
  // First, so that it still sees a listener that was added with `once`.
  process.prependListener("unhandledRejection", Object.assign(onRejection, { [OURS]: true }));
}

export function endQuietlyIfUncaught(error: Error): void {
  if (!brokenPipes) listen();
  brokenPipes ??= new WeakSet();
  brokenPipes.add(error);
}
