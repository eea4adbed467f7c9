// Adds the entries that need descriptors, and prints every result as JSON, after a large write.
import { closeSync, createReadStream, openSync, writeFileSync } from "node:fs";
import { FdWriter, putendl } from "@ft/fd-put";
import { getNextLine, lastError, readLines, readLinesAsync, readLinesReverse } from "@ft/gnl";
import { printfFd } from "@ft/printf";
import { anywhere, summary } from "./anywhere.js";

writeFileSync("lines.txt", `${"é\r\n".repeat(200_000)}last`);
const fd = openSync("lines.txt", "r");
const results = {
  ...(await anywhere()),
  read: [
    await summary(readLines("lines.txt")),
    await summary(readLinesAsync("lines.txt")),
    await summary(readLinesAsync(createReadStream("lines.txt"))),
  ],
  ends: [getNextLine(fd), readLinesReverse(fd).readLine(), ...readLines(fd, { start: 799_999 })],
  failed: [getNextLine(9999), lastError(9999).code],
  stdin: [...readLines(0)],
};
closeSync(fd);

putendl("x".repeat(1_000_000));
// Left for the flush at exit.
printfFd(new FdWriter(1), "%s", JSON.stringify(results));
process.exit(0);
