// Prints whether `require` and `import` give the same class.
import { createRequire } from "node:module";
import { Vector } from "@ft/vct";

console.log(JSON.stringify(createRequire(import.meta.url)("@ft/vct").Vector === Vector));
