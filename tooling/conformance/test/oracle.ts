import { spawnSync } from "node:child_process";
import { scratch } from "@ft/testing";

const temp = scratch();
const glibc = Number.parseFloat(process.report.getReport().header.glibcVersionRuntime?.slice(2));

export const hex = (bytes) => Buffer.from(bytes).toString("hex");

function unavailable(what, reason) {
  if (process.env.FT_REQUIRE_C) throw new Error(`FT_REQUIRE_C is set, but ${what} ${reason}`);
  console.warn(`Skipped: ${what} ${reason}`);
  return null;
}

/**
 * Compiles one of our C programs, and gives a function from its calls to its answers; or `null`,
 * after saying why, if this machine cannot serve as the reference.
 */
export function oracle(what, source, { libbsd = false, since = 17, until = Infinity } = {}) {
  if (!(glibc >= since) || process.arch !== "x64")
    return unavailable(what, `needs glibc 2.${since} or later on x86-64.`);
  if (glibc > until) return unavailable(what, `needs glibc 2.${until} or earlier.`);
  const program = temp.path();
  const flags = libbsd ? ["-DWITH_LIBBSD", "-lbsd"] : [];
  const compiler = process.env.CC ?? "cc";
  const compile = (input) =>
    spawnSync(compiler, ["-w", "-fno-builtin", "-o", program, ...input, ...flags], {
      input: "int main(void) {}",
      encoding: "utf8",
    });
  // An empty program tells a missing tool from a mistake of ours.
  if (compile(["-xc", "-", ...(libbsd ? ["-include", "bsd/string.h"] : [])]).status !== 0) {
    return unavailable(what, `needs a C compiler${libbsd ? " and libbsd (libbsd-dev)" : ""}.`);
  }
  const built = compile([`c/${source}`]);
  if (built.status !== 0) throw new Error(built.stderr);
  return (calls) => {
    const run = spawnSync(program, {
      input: `${calls.join("\n")}\n`,
      encoding: "latin1",
      maxBuffer: 2 ** 29,
    });
    if (run.status !== 0) throw new Error(`the C program failed: ${run.stderr || run.signal}`);
    return run.stdout.split("\n");
  };
}
