import { cpSync, readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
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

/**
 * Copies a package's dist folder, without code that is no entry's. Turbo restores a cached build
 * over what is there, so the folder may hold files of another commit's build.
 */
export function copyBuilt({ dir, manifest }: Package, to: string): void {
  const isCurrent = (path: string): boolean => {
    const entry = /^(.+)\.[cm]?js(\.map)?$/.exec(basename(path))?.[1];
    return (
      entry === undefined ||
      entry === "index" ||
      entry === "core" ||
      `./${entry}` in manifest.exports
    );
  };
  cpSync(join(dir, "dist"), to, { recursive: true, filter: isCurrent });
}
