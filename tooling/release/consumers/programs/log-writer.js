// Usage: log-writer LOG. Appends numbered lines until SIGTERM, and prints the next number.
// SIGHUP makes it open the log again. SIGUSR2 holds it still, and lets it go on.
import { closeSync, openSync, writeFileSync, writeSync } from "node:fs";

const [log] = process.argv.slice(2);
let fd = openSync(log, "a");
let count = 0;
let isHeld = false;

const timer = setInterval(() => {
  if (isHeld) return;
  const line = Buffer.from(`<${count++}> é${"x".repeat(count % 90)}\n`);
  // Torn, and often inside a character.
  writeSync(fd, line, 0, 7);
  writeSync(fd, line, 7);
}, 1);

process.on("SIGHUP", () => {
  closeSync(fd);
  fd = openSync(log, "a");
});
process.on("SIGUSR2", () => {
  isHeld = !isHeld;
  if (isHeld) writeFileSync(`${process.pid}.held`, "");
});
process.on("SIGTERM", () => {
  clearInterval(timer);
  console.log(count);
});
console.log("ready");
