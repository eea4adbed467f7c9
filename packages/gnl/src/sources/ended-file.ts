// After the end of a file its descriptor may be read again for two reasons: the file has grown, or
// the number now belongs to another file. Node cannot ask for a descriptor's position, so this
// tells the two apart by the file's identity and by where the next bytes come from.
import { fstatSync, readSync } from "node:fs";
import { memcmp } from "@ft/mem";

/** A name for the regular file behind `fd`, or `null` for anything else. */
export function identityOf(fd: number): string | null {
  try {
    const stats = fstatSync(fd, { bigint: true });
    return stats.isFile() ? `${stats.dev}:${stats.ino}:${stats.birthtimeNs}` : null;
  } catch {
    // The read that follows reports a bad descriptor.
    return null;
  }
}

function holdsAt(fd: number, position: number, bytes: Uint8Array): boolean {
  const found = new Uint8Array(bytes.length);
  return (
    readSync(fd, found, 0, found.length, position) === found.length && memcmp(found, bytes) === 0
  );
}

/**
 * Whether `bytes`, just read, came from the file's start rather than from `position`. Where the
 * file holds them at both places, the answer is `ifUnsure`.
 */
export function startedOver(
  fd: number,
  bytes: Uint8Array,
  position: number,
  ifUnsure: boolean,
): boolean {
  return bytes.length > 0 && holdsAt(fd, 0, bytes) && (ifUnsure || !holdsAt(fd, position, bytes));
}
