import { execSync } from "node:child_process";
import { cpSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { copyBuilt, dependenciesOf, type Package, ROOT } from "./packages.js";

/** Copies a package's published files, with real versions in place of `workspace:` ranges. */
function stage(source: Package, to: string, bundles: boolean): void {
  copyBuilt(source, join(to, "dist"));
  for (const name of [...source.manifest.files.filter((file) => file !== "dist"), "README.md"])
    cpSync(join(source.dir, name), join(to, name), { recursive: true });
  cpSync(join(ROOT, "LICENSE"), join(to, "LICENSE"));
  const { scripts: _scripts, devDependencies: _tools, ...manifest } = source.manifest;
  const ranges = dependenciesOf(source).map((each) => [
    each.manifest.name,
    `^${each.manifest.version}`,
  ]);
  if (ranges.length > 0) manifest.dependencies = Object.fromEntries(ranges);
  if (ranges.length > 0 && bundles) manifest.bundleDependencies = ranges.map(([name]) => name);
  writeFileSync(join(to, "package.json"), `${JSON.stringify(manifest, null, 2)}\n`);
}

/** Writes a tarball that holds the package and all that it depends on. Returns its path. */
export function writeTarball(source: Package, folder: string): string {
  const staging = mkdtempSync(join(tmpdir(), "ft-pack-"));
  try {
    stage(source, staging, true);
    // A set is iterated as it grows, so this reaches the dependencies' dependencies.
    const needed = new Set(dependenciesOf(source));
    for (const each of needed) {
      stage(each, join(staging, "node_modules", each.manifest.name), false);
      for (const next of dependenciesOf(each)) needed.add(next);
    }
    execSync("npm pack --loglevel=error", { cwd: staging, stdio: ["ignore", "ignore", "inherit"] });
    const name = `ft-${source.short}-${source.manifest.version}.tgz`;
    cpSync(join(staging, name), join(folder, name));
    return join(folder, name);
  } finally {
    rmSync(staging, { recursive: true });
  }
}
