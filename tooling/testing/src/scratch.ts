import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll } from "vitest";

export interface Scratch {
  dir: string;
  /** A path in the folder that nothing has used. */
  path(): string;
  /** Writes a new file and returns its path. */
  file(content: string | Uint8Array): string;
}

/** A temporary folder that is removed after the calling test file. */
export function scratch(): Scratch {
  const dir = mkdtempSync(join(tmpdir(), "ft-"));
  afterAll(() => rmSync(dir, { recursive: true, force: true }));
  let count = 0;
  const path = (): string => join(dir, `file-${count++}`);
  return {
    dir,
    path,
    file(content: string | Uint8Array): string {
      const target = path();
      writeFileSync(target, content);
      return target;
    },
  };
}
