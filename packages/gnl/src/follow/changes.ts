import { type FSWatcher, watch } from "node:fs";
import { parse } from "node:path";

/** Says when to look at a log again: when `fs.watch` has seen a change, and at intervals anyway. */
export class Changes {
  readonly #path: string;
  #watchers: FSWatcher[] = [];
  #timer: ReturnType<typeof setTimeout> | undefined;
  #resolve: (() => void) | undefined;
  #hasChanged = false;

  constructor(path: string) {
    this.#path = path;
  }

  /** Watches the folder, and the file that is at the path now, wherever a link or a move takes it. */
  watch(): void {
    this.#unwatch();
    const { dir, name: stem } = parse(this.#path);
    this.#add(dir, (name) => name?.startsWith(stem) ?? true);
    this.#add(this.#path, () => true);
  }

  /** Resolves after `pause` milliseconds, or sooner if there has been a change since the last call. */
  async next(pause: number): Promise<void> {
    if (!this.#hasChanged) {
      await new Promise<void>((resolve) => {
        this.#resolve = resolve;
        this.#timer = setTimeout(resolve, pause);
      });
    }
    this.#hasChanged = false;
  }

  close(): void {
    this.#unwatch();
    this.#wake();
  }

  #wake(): void {
    this.#hasChanged = true;
    clearTimeout(this.#timer);
    this.#resolve?.();
  }

  #add(path: string, matters: (name: string | null) => boolean): void {
    try {
      const watcher = watch(
        path,
        { persistent: false },
        (_, name) => matters(name) && this.#wake(),
      );
      this.#watchers.push(watcher.on("error", () => {}));
    } catch {
      // It is not there, or the system has no watch left to give. The intervals remain.
    }
  }

  #unwatch(): void {
    for (const watcher of this.#watchers.splice(0)) watcher.close();
  }
}
