// Runs child.js on this runtime over real pipes, and prints what each run came to, as JSON. Its
// arguments are those that the runtime needs before a program's name.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { text } from "node:stream/consumers";
import { setTimeout as pause } from "node:timers/promises";
import { readLinesAsync } from "@ft/gnl";

function start(part) {
  const child = spawn(process.execPath, [...process.argv.slice(2), "child.js", part]);
  return Object.assign(child, { status: once(child, "exit").then(([status]) => status) });
}

async function finish(child, stream = child.stdout) {
  const output = await text(stream);
  return [await child.status, output];
}

const cases = {
  async largeWrite(child) {
    // The listener stays, since Node drops the output of an exited child that nobody listens to.
    await new Promise((resolve) => child.stdout.on("readable", resolve));
    await pause(200);
    const [status, output] = await finish(child);
    return [status, output === Array.from({ length: 200_000 }, (_, i) => i).join()];
  },
  exitListener: finish,
  uncaught: finish,
  ownExit: finish,
  async brokenPipe(child) {
    await once(child.stdout, "data");
    child.stdout.destroy();
    return finish(child, child.stderr);
  },
  async dialogue(child) {
    await once(child.stdout, "readable");
    child.stdin.write("1 2\n");
    return finish(child);
  },
  stdinLeftEarly(child) {
    child.stdin.write("a\nb");
    return finish(child);
  },
  async readyLine(child) {
    for await (const _ of readLinesAsync(child.stdout, { keepOpen: true })) break;
    child.stdout.resume();
    return child.status;
  },
};

const results = {};
for (const [name, run] of Object.entries(cases)) results[name] = await run(start(name));
console.log(JSON.stringify(results));
process.exit(0);
