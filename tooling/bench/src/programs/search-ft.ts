import { type LineReader, readLines } from "@ft/gnl/sync";

const log: LineReader<string> = readLines(process.argv[2], { containing: "ERROR" });
for (const line of log) console.log(`${log.lineNumber}:${line}`);
