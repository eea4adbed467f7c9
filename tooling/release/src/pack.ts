// Usage: pack FOLDER. Writes each package's self-contained tarball there, and prints its path.
import { resolve } from "node:path";
import { packages } from "./packages.js";
import { writeTarball } from "./tarball.js";

for (const each of packages) console.log(writeTarball(each, resolve(process.argv[2])));
