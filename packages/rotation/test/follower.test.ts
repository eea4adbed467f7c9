// The follower on real files, with a consumer whose records are single bytes. gnl's tests drive it
// through lines, with many more histories.
import { createHash } from "node:crypto";
import fs, {
  appendFileSync as append,
  renameSync as rename,
  writeFileSync as write,
} from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { needsPosix, scratch, until } from "@ft/testing";
import { beforeEach, expect, onTestFinished, test, vi } from "vitest";
import { Follower, layoutOf, parseCheckpoint } from "../src/index.js";

const temp = scratch();
beforeEach(({ skip }) => needsPosix({ skip }));

function logWith(text, name = "app.log") {
  const folder = temp.path();
  fs.mkdirSync(folder);
  write(join(folder, name), text);
  tick();
  return join(folder, name);
}

/** Lets the file system's clock move on. It blocks, so that no follower sees what happens meanwhile. */
const tick = () => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 25);

class Bytes {
  offset = 0;
  hasEnded = true;
  #source;
  encodingOf = () => undefined;
  paddingUnit = () => 1;
  releaseBuffers() {}
  begin({ source, start }) {
    [this.#source, this.offset, this.hasEnded] = [source, start, false];
  }
  stop() {
    this.hasEnded = true;
  }
  take() {
    const byte = new Uint8Array(1);
    const count = this.hasEnded ? 0 : this.#source.fill(byte, 0, 1, this.offset);
    this.hasEnded = count === 0;
    if (count !== 1) return null;
    this.offset++;
    return String.fromCharCode(byte[0]);
  }
}

/** `through` reads up to a byte, and returns all so far, with `?` for a gap and a restart's initial. */
function follow(path, { resume, ...settings } = {}) {
  let seen = "";
  const note = (text) => {
    seen += text;
  };
  const consumer = new Bytes();
  const follower = new Follower(
    {
      layout: layoutOf("f", path, undefined),
      resume: resume && parseCheckpoint("f", resume),
      waitForFile: false,
      bufferSize: 4096,
      pollInterval: 5,
      timeout: 10_000,
      onGap: () => note("?"),
      onRestart: (reason) => note(`(${reason[0]})`),
      ...settings,
    },
    consumer,
  );
  onTestFinished(() => follower.close());
  follower.start(() => 0);
  const through = async (last) => {
    for (let byte = null; byte !== last; ) {
      byte = consumer.take();
      // A closed follower's wait returns at once, which must not keep the test's timeout from firing.
      if (byte === null) await follower.wait().then(() => until());
      else note(byte);
    }
    return seen;
  };
  return { follower, through };
}

function rotate(path, how, text) {
  tick();
  for (const n of [2, 1])
    for (const end of ["", ".gz"])
      if (fs.existsSync(`${path}.${n}${end}`))
        rename(`${path}.${n}${end}`, `${path}.${n + 1}${end}`);
  const old = fs.readFileSync(path);
  if (how === "create") rename(path, `${path}.1`);
  else if (how === "copytruncate") write(`${path}.1`, old);
  else write(`${path}.1.gz`, gzipSync(old));
  if (how === "compress") fs.rmSync(path);
  tick();
  write(path, text);
}

test.each([
  ["create", "running", "ab(r)c(r)d"],
  ["compress", "running", "ab(r)c(r)d"],
  ["copytruncate", "running", "ab(t)c(t)d"],
  ["create", "resumed", "b(r)c(r)d"],
  ["compress", "resumed", "b(r)c(r)d"],
  ["copytruncate", "resumed", "b(t)c(t)d"],
])("two unseen rotations by %s lose nothing for a %s follower", async (how, mode, expected) => {
  const path = logWith("a");
  const first = follow(path);
  await first.through("a");
  if (mode === "resumed") await first.follower.close();
  append(path, "b");
  rotate(path, how, "c");
  rotate(path, how, "d");
  const { through } =
    mode === "resumed" ? follow(path, { resume: first.follower.checkpoint }) : first;
  expect(await through("d")).toBe(expected);
});

test("it drains an old file until the new one has a byte", async () => {
  const path = logWith("a");
  const { follower, through } = follow(path, { timeout: 50 });
  await vi.waitFor(() => through("a"));
  rotate(path, "create", "");
  await expect(follower.wait()).rejects.toMatchObject({ code: "ETIMEDOUT" });
  expect(follower.path).toBe(`${path}.1`);
  append(`${path}.1`, "b");
  append(path, "c");
  expect(await vi.waitFor(() => through("c"), { timeout: 10_000 })).toBe("ab(r)c");
});

test("it leaves an old file for one that it never saw, though the log is empty", async () => {
  const path = logWith("a");
  const { through } = follow(path);
  await through("a");
  rotate(path, "create", "b");
  rotate(path, "create", "");
  expect(await through("b")).toBe("a(r)b");
});

test("a rename after a truncation is a replacement again", async () => {
  const path = logWith("a");
  const { through } = follow(path);
  await through("a");
  rotate(path, "copytruncate", "b");
  await through("b");
  rotate(path, "create", "c");
  expect(await through("c")).toBe("a(t)b(r)c");
});

test("a log that is begun alike again is known by its copy", async () => {
  const path = logWith("a");
  const { through } = follow(path);
  await through("a");
  append(path, "b");
  rotate(path, "copytruncate", "ac");
  expect(await through("c")).toBe("ab(t)ac");
});

test("a truncation of unread bytes with no copy is a gap", async () => {
  const path = logWith("ab");
  const { through } = follow(path);
  write(path, "c");
  expect(await through("c")).toBe("?(t)c");
});

test("a checkpoint whose file has gone is one gap", async () => {
  const path = logWith("ab");
  const first = follow(path);
  await first.through("a");
  await first.follower.close();
  rotate(path, "create", "c");
  fs.rmSync(`${path}.1`);
  expect(await follow(path, { resume: first.follower.checkpoint }).through("c")).toBe("?(r)c");
});

test("a resume skips a rejected record", async () => {
  const path = logWith("abc");
  const { follower, through } = follow(path);
  await through("a");
  follower.noteRejected();
  expect(await follow(path, { resume: follower.checkpoint }).through("c")).toBe("c");
});

test("a missing log is an error, unless it is waited for, and then its coming is no restart", async () => {
  const path = join(logWith("", "other"), "../app.log");
  expect(() => follow(path)).toThrow("ENOENT");
  const { through } = follow(path, { waitForFile: true });
  write(path, "a");
  expect(await through("a")).toBe("a");
});

test("a pattern begins with its newest match, and an older one that grows is a gap", async () => {
  const old = logWith("x", "app-1.log");
  const [second, third] = [2, 3].map((n) => join(old, `../app-${n}.log`));
  write(second, "a");
  const { through } = follow(join(old, "../app-*.log"));
  await through("a");
  tick();
  append(old, "y");
  write(third, "b");
  expect(await through("b")).toBe("a?(r)b");
});

test("NULs at the end are unwritten space, and those before text are a hole", async () => {
  const path = logWith("a\0\0");
  const { through } = follow(path);
  await through("a");
  write(path, "ab", { flag: "r+" });
  expect(await through("b")).toBe("ab");
  append(path, `${"\0".repeat(9999)}c`);
  expect(await through("c")).toBe(`ab${"\0".repeat(10_000)}c`);
});

test("a file that `shred` is at work on is waited for, and not read", async () => {
  const path = logWith("a");
  const first = follow(path);
  await first.through("a");
  await first.follower.close();
  rotate(path, "create", "b");
  rotate(path, "create", "c");
  write(`${path}.1`, createHash("shake256", { outputLength: 2048 }).digest());
  const { through } = follow(path, { resume: first.follower.checkpoint, timeout: 100 });
  await expect(through("c")).rejects.toMatchObject({ code: "ETIMEDOUT" });
  write(`${path}.1`, "");
  expect(await vi.waitFor(() => through("c"), { timeout: 10_000 })).toBe("(r)c");
});
