import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT: string = fileURLToPath(new URL("../../..", import.meta.url));

export interface Manifest {
  name: string;
  version: string;
  files: string[];
  exports: Record<string, unknown>;
  dependencies?: Record<string, string>;
  [field: string]: unknown;
}

export interface Package {
  /** The name without its scope, which is also its folder's. */
  short: string;
  dir: string;
  manifest: Manifest;
  /** What can be imported, without the scope: `gnl`, `gnl/web`. */
  entries: string[];
}

function packageIn(short: string): Package[] {
  const dir = join(ROOT, "packages", short);
  const manifest: Manifest = JSON.parse(readFileSync(join(dir, "package.json"), "utf8"));
  if (manifest.private) return [];
  const subpaths = Object.keys(manifest.exports).filter((key) => key !== "./package.json");
  return [{ short, dir, manifest, entries: subpaths.map((key) => short + key.slice(1)) }];
}

/** The packages that are published. */
export const packages: Package[] = readdirSync(join(ROOT, "packages"))
  .filter((name) => !name.startsWith("."))
  .flatMap(packageIn);

/** The packages that `owner` depends on directly. */
export function dependenciesOf(owner: Package): Package[] {
  return packages.filter(({ manifest }) => manifest.name in (owner.manifest.dependencies ?? {}));
}
