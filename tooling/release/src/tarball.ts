import { execSync } from "node:child_process";
import { cpSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { dependenciesOf, type Package, ROOT } from "./packages.js";
import { copyLinked } from "./siblings.js";

/**
 * Copies a package's published files, with its dependencies inside `dist`. It declares none of them:
 * Bun and Yarn 1 ask a registry even for one that is in `bundleDependencies`.
 */
function stage(source: Package, to: string): void {
  copyLinked(source, join(to, "dist"), "./deps");
  // A set is iterated as it grows, so this reaches the dependencies' dependencies.
  const needed = new Set(dependenciesOf(source));
  for (const each of needed) {
    copyLinked(each, join(to, "dist/deps", each.short), "..");
    for (const next of dependenciesOf(each)) needed.add(next);
  }
  for (const name of [...source.manifest.files.filter((file) => file !== "dist"), "README.md"])
    cpSync(join(source.dir, name), join(to, name), { recursive: true });
  cpSync(join(ROOT, "LICENSE"), join(to, "LICENSE"));
  const {
    scripts: _scripts,
    devDependencies: _tools,
    dependencies: _inside,
    ...manifest
  } = source.manifest;
  writeFileSync(join(to, "package.json"), `${JSON.stringify(manifest, null, 2)}\n`);
}

/** Writes a tarball that holds the package and all that it depends on. Returns its path. */
export function writeTarball(source: Package, folder: string): string {
  const staging = mkdtempSync(join(tmpdir(), "ft-pack-"));
  try {
    stage(source, staging);
    execSync("npm pack --loglevel=error", { cwd: staging, stdio: ["ignore", "ignore", "inherit"] });
    const name = `ft-${source.short}-${source.manifest.version}.tgz`;
    cpSync(join(staging, name), join(folder, name));
    return join(folder, name);
  } finally {
    rmSync(staging, { recursive: true });
  }
}
