import { describe, expect, test } from "vitest";
import { decide } from "../src/decide/decide.js";
import { gapAtEnd, gapIfGrown, gapsAtStart } from "../src/decide/gaps.js";
import { nameOf, relationTo } from "../src/decide/names.js";

/** Times are in seconds, and a half is added so that they are not taken for rounded ones. */
const at = (seconds) => seconds * 1000 + 0.5;

/**
 * Each file is `NAME BORN-MODIFIED TEXT FLAGS`, with a letter for each line. The checkpoint was made
 * at time 10, after the line `a`. The text `-` is empty, and `!` cannot be read.
 */
function decided(listing, overrides = {}) {
  const rows = listing.split("; ").map((row) => row.split(" "));
  const target = rows.find((row) => row.includes("live"))?.[0] ?? "app.log";
  const files = rows.map(([name, times, text, ...flags]) => {
    const [born, modified] = times.split("-").map((time) => Number(time) && at(time));
    return {
      ...(relationTo(target, /\d/.test(target))(name) ?? nameOf(name, "other")),
      ...{
        path: name,
        born,
        modified,
        changed: at(99),
        text: text.replace("-", ""),
        size: text === "-" ? 0 : text.length,
      },
      isOwn: flags.includes("own"),
      isLive: flags.includes("live"),
      isHeld: flags.includes("live") || flags.includes("held"),
      isClaimed: flags.includes("claimed"),
      presence: flags.includes("deleted") ? "deleted" : "listed",
    };
  });
  const checkpoint = {
    offset: 2,
    headSize: 2,
    file: "f",
    time: at(10),
    state: "reading",
    firstSeen: at(10),
    ...overrides,
  };
  const answer = ({ file: { text }, against }) => {
    if (text === "!") return new Error("EACCES");
    if (against === "checkpoint")
      return text.startsWith(checkpoint.headSize ? "a" : "") ? "same" : "different";
    if (text === "") return "empty";
    if (!against?.text.startsWith(text)) return "different";
    return against.text === text ? "same" : "start";
  };
  const deciding = decide({ files, unlisted: null, target }, checkpoint);
  let state = deciding.next();
  while (!state.done) state = deciding.next(answer(state.value));
  const { action, file, gaps = [] } = state.value;
  return [...gaps.map(({ kind }) => `(${kind})`), file?.path ?? action].join(" ");
}

describe("a checkpoint's place", () => {
  test.each([
    ["is in its own file", "app.log 1-12 ab own live", "app.log"],
    ["under any name", "app.log.old 1-11 ab own; app.log 11-12 ac live", "app.log.old"],
    [
      "or in a copy, before a new log with the same header",
      "app.log.1.gz 13-11 ab; app.log 11-12 ac live",
      "app.log.1.gz",
    ],
    [
      "or in the first of several copies",
      "app.log.1 13-13 ac; app.log.2 11-11 ab; app.log 1-14 d own live",
      "app.log.2",
    ],
    [
      "even beside the file that `shred` has emptied",
      "app.log.1 1-13 - held; app.log.1.gz 12-10 ab; app.log 11-12 c live",
      "app.log.1.gz",
    ],
    ["or in the log, if the folder was copied", "app.log 20-10 ab live", "app.log"],
    [
      "but not in an elder with that header",
      "app.log.1 1-5 ax; app.log 5-12 c own live",
      "(lost) giveUp",
    ],
    [
      "or in a compressed one that has since been renamed",
      "app.log.2.gz 5-5 ax; app.log 11-12 c live",
      "(lost) giveUp",
    ],
    [
      "or in a doubtful elder that is still written to",
      "app.1.log 1-11 ax; app.log 5-12 c own live",
      "(lost) giveUp",
    ],
    [
      "but in an old file that it was copied onto",
      "app.log.1 1-11 ab; app.log 5-12 c own live",
      "app.log.1",
    ],
    [
      "or in a name with other letters",
      "app-audit.log 11-11 ax; app.log 1-12 c own live",
      "(lost) giveUp",
    ],
    [
      "and a doubtful name comes last",
      "app-2.log 11-11 ax; app.log.1 12-12 ab; app.log 1-13 c own live",
      "app.log.1",
    ],
    [
      "or in the first of two doubtful names",
      "app.2.log 11-11 ab; app.1.log 12-12 ac; app.log 1-13 d own live",
      "app.2.log",
    ],
    [
      "is not in a file that is half compressed",
      "app.log.1.gz 13-13 a; app.log.1 11-11 !; app.log 1-12 c own live",
      "(unreadable) giveUp",
    ],
    [
      "is in a copy, if the log has begun alike",
      "app.log.1 11-11 ab; app.log 1-12 ac own live",
      "app.log.1",
    ],
    ["or was refilled with the same", "app.log.1 11-11 a; app.log 1-12 a own live", "app.log.1"],
    [
      "but not if the truncation has yet to come",
      "app.log.1 11-11 ab; app.log 1-12 abc own live",
      "app.log",
    ],
    ["unless that is long overdue", "app.log.1 11-11 a; app.log 1-60 ac own live", "app.log.1"],
    [
      "or if the copy is older",
      "app.log.2 5-5 a; app.log.1 8-8 x; app.log 1-10 a own live",
      "app.log",
    ],
    ["or may be another log", "app-2.log 11-11 ax; app.log 1-12 ac own live", "app.log"],
    ["is not given up while the log is missing", "app.log.1 1-5 x", "wait"],
  ])("%s", (_, listing, step) => {
    expect(decided(listing)).toBe(step);
  });

  test("in an empty generation is known only by identity", () => {
    const empty = { offset: 0, headSize: 0 };
    expect(decided("app.log.1.gz 12-11 b; app.log 11-12 c live", empty)).toBe("(lost) giveUp");
    expect(decided("app.log.1 1-11 b own; app.log 11-12 c live", empty)).toBe("app.log.1");
  });

  test("or in a gzip that is dated before it, and has no birth time", () => {
    const listing = "app.log.1.gz 0-9 ab; app.log 0-12 c own live";
    expect(decided(listing, { offset: 1024 })).toBe("app.log.1.gz");
    expect(decided(listing, { offset: 1023 })).toBe("(lost) giveUp");
  });

  test("of version 1 may be in an old file, if a long sample says so", () => {
    const listing = "app.log.1 1-5 ab; app.log 5-12 c live";
    expect(decided(listing, { offset: 1024, time: 10_000 })).toBe("app.log.1");
    expect(decided(listing, { offset: 1023, time: 10_000 })).toBe("(lost) giveUp");
  });
});

test.each([
  ["the log", "app.log.1 1-11 a own; app.log 11-12 b live", "app.log"],
  [
    "not the compressed copy of a file that was shredded",
    "app.log.1 1-10 - own deleted; app.log.1.gz 12-10 a; app.log 11-14 b live",
    "app.log",
  ],
  [
    "but a later file with its text",
    "app.log.2 1-10 - own deleted; app.log.1.gz 13-12 a; app.log 13-14 b live",
    "app.log.1.gz",
  ],
  [
    "a file with the text of a copy, whose own gzip is dated before it",
    "app.log.1 11-11 a own deleted; app.log.2.gz 12-10 a; app.log.1.gz 21-20 a; app.log 1-22 b live",
    "app.log.1.gz",
  ],
  [
    "and no gap, though that file ended long after the copy",
    "app.log.1 11-11 a own deleted; app.log.2.gz 12-10 a; app.log.1.gz 21-20 b; app.log 1-22 c live",
    "app.log.1.gz",
  ],
  [
    "a gap, if it was deleted and an unseen file began long after it",
    "app.log.3 1-11 a own deleted; app.log.1 17-18 c; app.log 18-19 d live",
    "(missed) app.log.1",
  ],
  [
    "but none if that began promptly",
    "app.log.2 1-11 a own deleted; app.log.1 16-18 b; app.log 18-19 c live",
    "app.log.1",
  ],
  ["nothing, while that is empty", "app.log.1 1-11 a own; app.log 11-11 - live", "wait"],
  ["a file between", "app.log.2 1-11 a own; app.log.1 11-12 b; app.log 12-12 - live", "app.log.1"],
  ["not an empty one", "app.log.2 1-11 a own; app.log.1 11-11 -; app.log 12-13 c live", "app.log"],
  [
    "not an older one with a late writer",
    "app.log.2 1-15 x; app.log.1 5-11 a own; app.log 11-12 b live",
    "app.log",
  ],
  [
    "not an older copy that was born later",
    "app.log.2 6-6 x; app.log.1 5-11 a own; app.log 11-12 b live",
    "app.log",
  ],
  [
    "with no births, a file that seems older only because of a late write",
    "app.log.3 0-5 x; app.log.2 0-15 a own; app.log.1 0-12 b; app.log 0-13 c live",
    "app.log.1",
  ],
  [
    "a compressed file, if one that has its plain name was born later",
    "app.log.3 1-11 a own; app.log.1.gz 12-12 b; app.log.1 13-14 c; app.log 14-15 d live",
    "app.log.1.gz",
  ],
  [
    "no gap for an empty file of another shape",
    "app.log.1 1-11 a own; app.log-20260101 12-12 -; app.log 13-14 c live",
    "app.log",
  ],
  ["not another shape", "app.log.1 1-11 a own; app-2.log 12-12 x; app.log 13-14 b live", "app.log"],
  [
    "unless it is claimed",
    "app.log.1 1-11 a own; may.log 12-12 b claimed; app.log 13-14 c live",
    "may.log",
  ],
  [
    "a gap, if that is surely the log's",
    "app.log.1 1-11 a own; app.log-20260101 12-12 b; app.log 13-14 c live",
    "(unplaced) app.log",
  ],
  [
    "or is waiting to be copied",
    "app.log.1 1-11 a own; app.log.tmp 12-12 b; app.log 13-14 c live",
    "(unplaced) app.log",
  ],
  [
    "a gap for what cannot be read",
    "app.log.2 1-11 a own; app.log.1 11-12 !; app.log 12-13 c live",
    "(unreadable) app.log",
  ],
  [
    "not its own compressed copy",
    "app.log 1-11 a own deleted; app.log.1.gz 13-13 a; app.log 11-12 b live",
    "app.log",
  ],
  [
    "nor one with an early time, as logrotate gives it",
    "app.log 1-11 a own deleted; app.log.1.gz 13-10.5 a; app.log 11-12 b live",
    "app.log",
  ],
  [
    "nor such a copy of a held file",
    "app.log.2 1-11 a own; app.log 11-12 b held deleted; app.log.1.gz 13-11.5 b; app.log 12-13 c live",
    "app.log",
  ],
  [
    "a shape that its compressed copy shows",
    "app.log 1-11 a own deleted; app.2.log.gz 12-11 a; app.1.log.gz 13-12 b; app.log 12-13 c live",
    "app.1.log.gz",
  ],
  [
    "a held file, and not its copy",
    "app.log.2 1-11 a own; app.log 11-12 bx held deleted; app.log.1.gz 12-11.5 b; app.log 12-13 c live",
    "app.log",
  ],
  [
    "the log, and not a copy of it",
    "app.log.2 11-11 a own; app.log.1 13-13 b; app.log 1-12 b live",
    "app.log",
  ],
  [
    "a link's earlier target",
    "app.1.log 1-11 a own; app.2.log 11-12 b; app.3.log 12-13 c live",
    "app.2.log",
  ],
  [
    "not its later one",
    "app.1.log 1-11 a own; app.3.log 12-13 c; app.2.log 11-12 b live",
    "app.2.log",
  ],
  [
    "not a sibling of a link that has not moved",
    "n1.log.1 1-11 a own; n2.log.1 11-12 x; n1.log 12-13 b live",
    "n1.log",
  ],
  [
    "with no file to go by, what is newer and surely the log's",
    "app.log.2 5-9 x; app-2.log 11-11 x; app.log.1 12-13 b; app.log 13-14 c live",
    "app.log.1",
  ],
  [
    "a file with the same text, and not the whole copy that comes after a partial one",
    "app.log 1-11 ab own deleted; app.log.3.gz 12-10 a; app.log.2.gz 13-11 ab; app.log.1.gz 14-12 ab; app.log 12-15 c live",
    "app.log.1.gz",
  ],
  [
    "no gap for its own copy that cannot be read",
    "app.log 1-11 a own deleted; app.log.1.xz 12-12 !; app.log 11-13 b live",
    "app.log",
  ],
  [
    "the log, and not a copy of it that an empty file follows",
    "app.log.3 11-11 a own; app.log.2 13-13 b; app.log.1 14-14 -; app.log 1-12 b live",
    "app.log",
  ],
  [
    "a gap for an unreadable file that is dated before the checkpoint, and born after it",
    "app.log.1.xz 11-9 !; app.log 1-12 b live",
    "(unreadable) app.log",
  ],
  [
    "or has a number, where no shape is known",
    "app.log 1-11 a own deleted; app.1.log 12-12 b; app.log 13-14 c live",
    "(unplaced) app.log",
  ],
  [
    "a shape that the compressed copy of a shredded file shows",
    "app.log 1-10 - own deleted; app.2.log.gz 12-10 a; app.1.log.gz 13-12 b; app.log 12-13 c live",
    "app.1.log.gz",
  ],
])("after a generation comes %s", (_, listing, step) => {
  expect(decided(listing, { state: "ended" })).toBe(step);
});

test.each([
  [
    "a backup",
    "app.log.20260101 10.5-10.5 a; app.log.20260102 1-11 ab own; app.log 11-12 c live",
    {},
    "app.log",
  ],
  [
    "a file that is being compressed",
    "app.log.1 1-11 a own; app.log.1.tmp 12-12 x claimed; app.log 11-13 b live",
    {},
    "app.log",
  ],
  [
    "the log, compressed in the tick of its birth",
    "app.log.2.gz 9-9 a own; app.log.1.gz 12-12 b; app.log 12-12 bc live",
    {},
    "app.log",
  ],
  [
    "a sibling with the log's text",
    "a.1.log.gz 11-11 a own; a.2.log.gz 13-13 a; a.3.log 12-13 a live",
    {},
    "a.2.log.gz",
  ],
  [
    "a sibling, once the link has moved",
    "a.2.log 11-12 b; a.3.log 12-13 c live",
    { target: "a.1.log" },
    "a.2.log",
  ],
  [
    "a sibling, while it has not",
    "a.2.log 11-12 b; a.3.log 12-13 c live",
    { target: "a.3.log" },
    "a.3.log",
  ],
  [
    "a name that is compressed late",
    "a.log.4 1-11 a own claimed; a.log.1.gz 15-15 x; a.log.5 18-19 c live",
    {},
    "a.log.5",
  ],
  [
    "a twin with the same text as its elder",
    "a.2.log 11-12 a own deleted; a.1.log.gz 13-13 a; a.2.log.gz 15-15 a; a.3.log 14-14 b live",
    {},
    "a.3.log",
  ],
  [
    "a name that is used again",
    "a.log.4 1-11 a own claimed; a.log.1.gz 17-17 b; a.log.5 18-19 c live",
    {},
    "a.log.1.gz",
  ],
])("what comes next is not misjudged beside %s", (_, listing, checkpoint, step) => {
  expect(decided(listing, { state: "ended", ...checkpoint })).toBe(step);
});

test("a doubtful name that was there when the generation was first seen is no copy of it", () => {
  const listing = "app-2.log 11-11 ax; app.log 1-13 c own live";
  expect([10, 12].map((seen) => decided(listing, { firstSeen: at(seen) }))).toEqual([
    "app-2.log",
    "(lost) giveUp",
  ]);
});

test("a generation that never turned up is one gap", () => {
  const decided = [{ kind: "unplaced", path: "x" }];
  expect([gapsAtStart([], true), gapsAtStart([], false), gapsAtStart(decided, true)]).toEqual([
    [{ kind: "missed" }],
    [],
    decided,
  ]);
});

test.each([
  [{}, undefined],
  [{ damage: new Error("Z_DATA_ERROR"), hasUnread: true }, "unreadable"],
  [{ hasUnread: true, isCutOff: true }, "truncated"],
  [{ isCutOff: true }, "missed"],
  [{ isCutOff: true, wasLive: false }, undefined],
])("the end of a generation with %j is the gap %s", (known, kind) => {
  const clean = { path: "x", damage: null, hasUnread: false, wasLive: true, isCutOff: false };
  expect(gapAtEnd({ ...clean, ...known })?.kind).toBe(kind);
});

test("a file that was left is a gap only if it has grown", () => {
  expect([4, 5, 6].map((size) => gapIfGrown("x", 5, size))).toEqual([
    null,
    null,
    { kind: "grown", path: "x" },
  ]);
});
