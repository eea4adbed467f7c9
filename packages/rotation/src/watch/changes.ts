// Word of a change, from a folder's watch and from the clock. Followers share both, since a
// thousand watches on one folder would each be told of every change in it.
import type { FSWatcher } from "node:fs";
import type * as Timers from "node:timers";
import { fs } from "@ft/input";
import { nodeModule } from "@ft/internal";

export type Unsubscribe = () => void;
/** `name` is `null` where the system does not say which file it was. */
export type FolderListener = (event: string, name: string | null) => void;

type Source = Pick<FSWatcher, "close">;

const channels: Map<string | number, [Set<FolderListener>, Source]> = /* @__PURE__ */ new Map();

function subscribe(
  key: string | number,
  listener: FolderListener,
  open: (tell: FolderListener) => Source | null,
): Unsubscribe {
  const [listeners, source] = channels.get(key) ?? [
    new Set<FolderListener>(),
    open((event, name) => {
      for (const each of [...listeners]) if (listeners.has(each)) each(event, name);
    }),
  ];
  if (source) channels.set(key, [listeners.add(listener), source]);
  return () => {
    if (!listeners.delete(listener) || listeners.size > 0) return;
    channels.delete(key);
    source?.close();
  };
}

/**
 * Returns `null` if it is not there, or the system has no watch left. The polls remain.
 * A file's writes are told once a turn. Node stays with its watches until they have no event left,
 * so a listener that is slower than the writer would stall the whole program.
 */
export function tryToWatch(path: string, listener: FolderListener): FSWatcher | null {
  const written = new Set<string | null>();
  const tellWrites = (): void => {
    const names = [...written];
    written.clear();
    for (const name of names) listener("change", name);
  };
  const onEvent: FolderListener = (event, name) => {
    if (event === "rename") return listener(event, name);
    if (written.size === 0) nodeModule<typeof Timers>("timers").setImmediate(tellWrites);
    written.add(name);
  };
  try {
    return fs.watch(path, { persistent: false }, onEvent).on("error", () => {});
  } catch {
    return null;
  }
}

export function watchFolder(folder: string, listener: FolderListener): Unsubscribe {
  // A folder that is made anew needs a watch of its own.
  let inode = 0;
  try {
    inode = fs.statSync(folder).ino;
  } catch {
    // Then the watch fails too, and the polls remain.
  }
  return subscribe(`${inode}:${folder}`, listener, (tell) => tryToWatch(folder, tell));
}

/** Calls `listener` every `interval` milliseconds. That does not keep the process alive. */
export function poll(interval: number, listener: () => void): Unsubscribe {
  const timers = nodeModule<typeof Timers>("timers");
  return subscribe(interval, listener, (tell) => {
    const timer = timers.setInterval(() => tell("poll", null), interval).unref();
    return { close: () => timers.clearInterval(timer) };
  });
}
