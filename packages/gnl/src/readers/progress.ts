import type { Place } from "./file-sequence.js";

/** Returns the share of all the files that lies before a place, or `null` if a size is unknown. */
export function progressOver(sizes: (number | null)[]): (place: Place) => number | null {
  const starts = [0];
  for (const size of sizes) {
    if (size === null) return () => null;
    starts.push(starts[starts.length - 1] + size);
  }
  const total = starts[sizes.length];
  return ({ files, bytes }): number => {
    if (files === sizes.length) return 1;
    // A file may have grown since its size was taken.
    return total && Math.min(starts[files] + bytes, starts[files + 1]) / total;
  };
}
