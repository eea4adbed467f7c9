import { expect, test } from "vitest";
import { patternOf, relationTo } from "../src/decide/names.js";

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
