import { readLines } from "@ft/gnl";
import { differences, LABELS, TextDecoder as Standard } from "./standard.js";

console.log(JSON.stringify(LABELS.flatMap((label) => differences(readLines, Standard, label))));
