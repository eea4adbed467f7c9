// `process` is the global on purpose: importing node:process makes the stdio pipes non-blocking.
import { errorCode } from "@ft/internal";
import { BROKEN_PIPE_STATUS } from "./broken-pipe.js";
import { drain } from "./write-all.js";

/** The flushes that are owed. A writer with nothing buffered is not here, and can be collected. */
const owed: Set<() => void> = /* @__PURE__ */ new Set();
let listening = false;
let exiting = false;

/** Has `flush` run at exit. Returns false if exit has begun, and the caller must flush now. */
export function flushAtExit(flush: () => void): boolean {
  // Node's own flag covers a first use from inside an exit listener, when ours would come too late.
  if (exiting || (process as { _exiting?: boolean })._exiting) return false;
  if (!listening) listen();
  listening = true;
  owed.add(flush);
  return true;
}

export function cancelFlushAtExit(flush: () => void): void {
  owed.delete(flush);
}

/** Whether a put must write through, because no flush at exit is still to come. */
export function isExiting(): boolean {
  return exiting;
}

function listen(): void {
  // First, since a listener that exits or throws keeps the later ones from running.
  process.prependListener("exit", flushAll);
  if (!("Deno" in globalThis)) return;
  // Deno emits "exit" for neither `Deno.exit()` nor an uncaught error.
  globalThis.addEventListener("unload", flushAll);
  process.on("uncaughtExceptionMonitor", flushOwed);
}

function flushAll(): void {
  exiting = true;
  flushOwed();
}

function flushOwed(): void {
  for (const flush of owed) {
    try {
      flush();
    } catch (error) {
      report(error as Error);
    }
  }
}

/** Nobody can catch an error now, so lost output shows in the exit status. */
function report(error: Error): void {
  const brokenPipe = errorCode(error) === "EPIPE";
  process.exitCode ||= brokenPipe ? BROKEN_PIPE_STATUS : 1;
  if (brokenPipe) return;
  const message = Buffer.from(`FdWriter: output was lost at exit: ${error.message}\n`);
  try {
    drain(2, message, message.length, 1000);
  } catch {
    // Standard error has failed too. The status still tells, and the other writers must flush.
  }
}
