import { badArgument, checkBoolean, pathOf } from "@ft/internal";
import { fs } from "./system.js";
import { checkFd } from "./write-all.js";

const fn = "FdWriter";

/** The descriptor that an `FdWriter` writes to. A path is opened for it. */
export function openDestination(given: number | string | URL, append: boolean | undefined): number {
  if (append !== undefined) checkBoolean(fn, "append", append);
  if (typeof given === "number") {
    checkFd(fn, given);
    if (append) throw badArgument(fn, "append", "left out unless fd is a path", append, true);
    return given;
  }
  const path = pathOf(given);
  if (path === undefined) throw badArgument(fn, "fd", "a descriptor, a path or a URL", given);
  return fs.openSync(path, append ? "a" : "w");
}
