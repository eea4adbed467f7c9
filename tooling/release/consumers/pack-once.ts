import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { packages } from "../src/packages.js";
import { writeTarball } from "../src/tarball.js";

export default function packOnce(project) {
  const folder = mkdtempSync(join(tmpdir(), "ft-tarballs-"));
  project.provide(
    "tarballs",
    Object.fromEntries(packages.map((each) => [each.short, writeTarball(each, folder)])),
  );
  return () => rmSync(folder, { recursive: true });
}
