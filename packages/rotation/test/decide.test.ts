import { describe, expect, test } from "vitest";
import { decide } from "../src/decide/decide.js";
import { relationTo, nameOf, patternOf } from "../src/decide/names.js";
import { isSince, orderOf } from "../src/decide/order.js";

test.each([
  ["app.log", "same", "app.log app.log.gz"],
  ["app.log", "suffixed", "app.log.1 app.log-20260101.gz app.log.2026-01-01.3.zst app.log.1.xz"],
  [
    "app.log",
    "dated",
    "app-2026-01-01.log app-01-10-2025.log.2 20260101-0000-01-app.log app-2026-01-01T10-00-00Z.log",
  ],
  ["app.log", "numbered", "app.1.log.gz app-2.log app2.log 3-app.log app-2-2026-01-01.log"],
  ["app.log", "other", "app.env app-audit.log app.log.old app.log.1.sig app-2.log.1 myapp.log.1"],
  ["app.log", undefined, "error.log error.log.1"],
  ["app1.log", undefined, "app10.log app10.log.1"],
  ["10.0.0.1", undefined, "10.0.0.2 10.0.0.2.1 10.0.0.10 10.0.0.11.1"],
  ["link:app.7.log", "sibling", "app.6.log app.10.log.gz app.6.log.1"],
  ["link:web1-20260102.log", undefined, "web2-20260101.log"],
  ["link:web1.7.log", undefined, "web2.6.log"],
  ["link:app-01-10-2026-12-30.log", "sibling", "app-30-09-2026-11-29.log"],
  ["link:app.7.log", undefined, "audit.6.log app-audit.6.log"],
])("to %s, these are %s: %s", (target, relation, names) => {
  const relationOf = relationTo(target.replace("link:", ""), target.startsWith("link:"));
  expect(names.split(" ").filter((name) => relationOf(name)?.relation !== relation)).toEqual([]);
});

test("a * skips dot files, and the rest of a pattern is taken as it is", () => {
  const names = ["a.log", ".a.log", "a+log", "a.log.1"];
  expect(names.filter((name) => patternOf("*.log").test(name))).toEqual(["a.log"]);
});

test("a time in whole seconds may stand for any in that second", () => {
  expect([isSince(5000, 5999), isSince(5000, 6000), isSince(5001, 5999)]).toEqual([
    true,
    false,
    false,
  ]);
});

test.each([
  [8, ["a.1.log", "a.2.log"]],
  [9, ["a.2.log", "a.1.log"]],
])("a link's files that were born out of turn by %i ms are in the order %j", (apart, names) => {
  const files = [
    { ...nameOf("a.2.log", "sibling"), born: 100, modified: 300, name: "a.2.log" },
    { ...nameOf("a.1.log", "sibling"), born: 100 + apart, modified: 200, name: "a.1.log" },
  ];
  expect(files.toSorted(orderOf(files)).map(({ name }) => name)).toEqual(names);
});

/** Times are in seconds, and a half is added so that they are not taken for rounded ones. */
const at = (seconds) => seconds * 1000 + 0.5;

test.each([
  ["logrotate's numbers", "a.log.10 0-1, a.log.2 0-2, a.log.1 0-3"],
  ["a counter", "a.log.1 0-1, a.log.2 0-2, a.log.10 0-3"],
  ["a late write", "a.log.4 1-1, a.log.3 2-2, a.log.2 3-9, a.log.1 4-4"],
  ["a late write, and a counter that rises", "a.log.1 1-9, a.log.2 2-3"],
  ["dates at one time", "a-2026-01-09.log 1-1, a-2026-01-10.log 1-1"],
  ["numbers at one time", "a.log.2 1-1, a.log.1 1-1"],
  ["numbers that wrap round", "a.log.30 1-2, a.log.31 2-3, a.log.1 3-4"],
  ["hours that wrap round, and a late write", "a.log.23 1-9, a.log.00 2-3, a.log.01 3-4"],
  ["a folder that was copied with its times", "a.log.1 9-1, a.log.2 8-2"],
  ["a compressed file that is born late", "a.log.3.gz 9-1, a.log.2.gz 8-2, a.log.1 2-3"],
  ["a compressed file with a late write", "a.log.2.gz 9-8, a.log.1 2-3"],
  [
    "a file that is compressed just before the next rotation",
    "a.log.20260101-2350.gz 8-8, a.log.20260102-0010 2-3",
  ],
  ["the same, with the day first", "a.log.31-01-2026.gz 8-8, a.log.01-02-2026 2-3"],
  ["compression that was turned on later", "a.log.20260131-01 2-3, a.log.20260201-02.gz 8-8"],
  ["the same, with its time kept", "a.log.31-01-2026 2-3, a.log.01-02-2026.gz 9-8"],
  ["a counter before the name, compressed late", "01-a.log.gz 8-8, 02-a.log 2-3"],
  ["a copy among renamed files", "a.log.4 1-2, a.log.3 2-3, a.log.2 5-5, a.log.1 3-6"],
])("rotated files are put in order: %s", (_, text) => {
  const files = text.split(", ").map((each) => {
    const [name, born, modified] = each.split(/ |-(?=\d+$)/);
    const times = { born: Number(born) && at(born), modified: at(modified), changed: at(9) };
    return { ...relationTo("a.log", false)(name), ...times, name };
  });
  for (const given of [files, files.toReversed()])
    expect(given.toSorted(orderOf(given))).toEqual(files);
});

/**
 * Each file is `NAME BORN-MODIFIED TEXT FLAGS`, with a letter for each line. The checkpoint was made
 * at time 10, after the line `a`. The text `-` is empty, and `!` cannot be read.
 */
function decided(listing, checkpoint = {}) {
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
    ...checkpoint,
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
  const { action, file, gap, gaps = gap ? [gap] : [] } = state.value;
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

  test("in an empty content is known only by identity", () => {
    const empty = { offset: 0, headSize: 0 };
    expect(decided("app.log.1.gz 12-11 b; app.log 11-12 c live", empty)).toBe("(lost) giveUp");
    expect(decided("app.log.1 1-11 b own; app.log 11-12 c live", empty)).toBe("app.log.1");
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
])("after a content comes %s", (_, listing, step) => {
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

test("a doubtful name that was there when the content was first seen is no copy of it", () => {
  const listing = "app-2.log 11-11 ax; app.log 1-13 c own live";
  expect([10, 12].map((seen) => decided(listing, { firstSeen: at(seen) }))).toEqual([
    "app-2.log",
    "(lost) giveUp",
  ]);
});
