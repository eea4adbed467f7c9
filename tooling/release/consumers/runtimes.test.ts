import { beforeAll, describe, expect, test } from "vitest";
import { run, tool } from "./project.js";
import {
  ANYWHERE,
  OLDER_NODES,
  projectWithPrograms,
  RUNTIMES,
  underWine,
  WINDOWS_BUILDS,
} from "./runtimes.js";

let dir = "";
beforeAll(async () => {
  dir = await projectWithPrograms();
});

function expectSmoke(output) {
  const [filler, json] = output.split("\n");
  expect(filler).toHaveLength(1_000_000);
  expect(JSON.parse(json)).toEqual({
    ...ANYWHERE,
    read: Array(3).fill("200001 of é,last"),
    ends: ["é\r\n", "last", "last"],
    failed: [null, "EBADF"],
    stdin: ["in", "put"],
  });
}

const STREAMS = {
  halfOpen: [16_000_003, "a+b"],
  timedOutRequest: [400, "ETIMEDOUT"],
  headerThenBody: ["header", 100_000],
  pipeline: ["a", "b"],
  failedStage: "LineError",
  gzip: ["a", "b", "c", "Z_DATA_ERROR", "d", "Z_BUF_ERROR"],
  follow: ["one", "two", "truncated", "three"],
  scanner: [[1, 2], "é"],
};

const CHILDREN = {
  largeWrite: [0, true],
  exitListener: [0, "ab"],
  uncaught: [1, "ab"],
  ownExit: [3, "ab"],
  brokenPipe: [141, ""],
  dialogue: [0, "? 3"],
  stdinLeftEarly: [0, "a"],
  readyLine: 0,
};

describe.each(RUNTIMES)("%s", (spec, command, args) => {
  const output = async (program, input) =>
    run(dir, await tool(spec, command), [...args, program, ...args], input);
  const results = async (program) => JSON.parse(await output(program));

  test("runs the smoke program", async () => expectSmoke(await output("server.js", "in\nput")));

  test("reads sockets, requests, stages and logs", async () => {
    expect(await results("streams.js")).toEqual(STREAMS);
  });

  test("gives require and import one instance", async () => {
    expect(await results("one-instance.js")).toBe(true);
  });

  test("loses nothing to pipes and exits", async () => {
    expect(await results("children.js")).toEqual(CHILDREN);
  });

  test("reads every code page as the standard does, or names decoder", async () => {
    expect(await results("code-pages.js")).toEqual([]);
  });

  test("has the iterator helpers and zstd, where the runtime does", async () => {
    expect(await results("optional.js")).toEqual({
      helpers: /^node@2[01]/.test(spec) ? null : [["A"], null],
      zstd:
        spec.startsWith("node@20") || OLDER_NODES.includes(spec)
          ? ["ERR_INVALID_ENCODING"]
          : ["a", "b", "c", "Z_BUF_ERROR"],
    });
  });
});

describe.each(WINDOWS_BUILDS)("%s, under Wine", (spec) => {
  test("runs the smoke program", async () =>
    expectSmoke(await underWine(spec, dir, ["server.js"], "in\nput")));

  test("reads sockets, requests, stages and logs", async () => {
    expect(JSON.parse(await underWine(spec, dir, ["streams.js"]))).toEqual(STREAMS);
  });

  test("loses nothing to pipes and exits", async () => {
    expect(JSON.parse(await underWine(spec, dir, ["children.js"]))).toEqual(CHILDREN);
  });
});

test("the portable entries run where getBuiltinModule throws, and newer built-ins are missing", async () => {
  expect(JSON.parse(await run(dir, "node", ["bare.js"]))).toEqual({
    ...ANYWHERE,
    strayMethod: false,
  });
});
