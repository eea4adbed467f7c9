/** Lets the event loop turn until `condition` holds. It turns at least once, which ends all promises' work. */
export async function until(condition: () => unknown = () => true): Promise<void> {
  do await new Promise(setImmediate);
  while (!condition());
}
