// The root scripts. Each installs and builds what it needs, so a fresh clone needs only Node.
import { join } from "node:path";
import { unlessFresh } from "./stamp.js";
import { testAll } from "./test-all.js";
import { build, install, launch, pnpm, root } from "./workspace.js";

/** @type {Record<string, (args: string[]) => void>} */
const commands = {
  start(args) {
    unlessFresh(() => {
      install();
      build("@ft/examples");
    });
    // In this process, so that on Ctrl-C the program wipes its progress before the shell's prompt.
    process.chdir(process.env.INIT_CWD ?? ".");
    process.argv.splice(2, Infinity, ...args);
    import(new URL("../examples/dist/top-words.js", import.meta.url).href);
  },
  test: testAll,
  build(args) {
    pnpm(["exec", "turbo", "run", "build", ...args]);
  },
  bench(args) {
    build("@ft/bench");
    launch("tooling/bench/dist/main.js", args);
  },
  "test:release"(args) {
    build("@ft/release");
    pnpm(["--filter=@ft/release", "run", "test:release", ...args]);
  },
  pack(args) {
    build("@ft/release");
    launch("tooling/release/dist/pack.js", args.length ? args : [join(root, "tarballs")]);
  },
  /** Before a package is packed for a registry. */
  prepack([name]) {
    build(name);
  },
  gather() {
    build("@ft/release");
    launch("tooling/release/dist/gather.js", []);
  },
  api() {
    build("@ft/release");
    pnpm(["--filter=@ft/release", "run", "test", "api", "--update"]);
  },
  format(args) {
    pnpm(["exec", "biome", "check", "--write", ...args]);
  },
  changeset(args) {
    pnpm(["exec", "changeset", ...args]);
  },
};

const [command, ...args] = process.argv.slice(2);
// `start` installs only if something has changed, since even that check takes a second or two.
if (command !== "start") install();
commands[command](args);
