// What a file's name says about its relation to a log. There is no I/O here.

/**
 * The examples are for a log whose own name, or whose link's target, is `app.log` or else
 * `app.7.log`.
 */
export type Relation =
  /** `app.log`, `app.log.gz` */
  | "same"
  /** `app.log.1`, `app.log-20260101.gz` */
  | "suffixed"
  /** `app-2026-01-01.log`, `20260101-0000-01-app.log` */
  | "dated"
  /** `app.1.log`. But `app-2.log` may well be another log. */
  | "numbered"
  /** `app.6.log`, where the log is a link or a pattern, so that its writer names each file anew. */
  | "sibling"
  /** `app.log.old`, `app-audit.log`. It is not family, and is read only if it is the very file. */
  | "other";

export interface Name {
  relation: Relation;
  isCompressed: boolean;
  /** The name without its `.gz`, and with `#` for each number of its stamp, or `@` for a long one. */
  shape: string;
  numbers: string[];
  /** Whether a higher number is an older file by custom, as logrotate's is. */
  countsDown: boolean;
  /** Whether its date starts with the year, so that its numbers rise with time. */
  sortsByDate: boolean;
}

/** Those that cannot be decompressed count too, so that a file in one of them is a gap. */
const COMPRESSED_EXTENSION = /\.(gz|zst|xz|bz2|zip)$/;
/** A counter or a date, with whatever sets it off from the name. */
const STAMP = /^[-_.]*\d+(?:(?:[-_.:]+|[T ])\d+)*Z?[-_.]*$/;
/** A stamp that starts with a year, or with a day, a month and a year. */
const DATE = /^(?=(?:\D*\d){8})\D*(?:\d\d\D?\d\d\D?)?(?:19|20)\d\d/;
/** A date that starts with its year, unless a day and a month come before that. */
const YEAR_FIRST = /(?<!\d|\d\d\D\d\d\D)(?:19|20)\d\d(\D?)[01]\d\1[0-3]\d/;
/** A number in a word that a last counter follows, as in `web1.7.log`. */
const WORD_NUMBER = /(?<=[a-z]\d{1,3})[-_.]\d+(?![-_.]?\d)/;
/** A counter at the end of a shape, or before its extension. */
const LAST_COUNTER = /\.#(?=(?:\.[a-z]\w*)?$)/i;

export const withoutCompression = (name: string): string => name.replace(COMPRESSED_EXTENSION, "");

export function nameOf(name: string, relation: Relation, countsDown = false): Name {
  const bare = withoutCompression(name);
  // A number before the stamp tells one log from another: `web1` from `web2`.
  const dateAt = bare.search(YEAR_FIRST);
  const stampAt = dateAt >= 0 ? dateAt : bare.search(WORD_NUMBER);
  const shape = bare.replace(/\d+/g, (digits, at) =>
    at < stampAt ? digits : digits.length < 8 ? "#" : "@",
  );
  const numbers = bare.match(/\d+/g) ?? [];
  return {
    relation,
    isCompressed: bare !== name,
    shape,
    numbers,
    countsDown,
    sortsByDate: dateAt >= 0,
  };
}

/** Whether two names differ only in their numbers, and perhaps in a counter that one has gained. */
export function haveSameShape({ shape: a }: Name, { shape: b }: Name): boolean {
  return a === b || a === b.replace(LAST_COUNTER, "") || b === a.replace(LAST_COUNTER, "");
}

/** The stamp that stands between `before` and `after`. `app10` is not `app1` with one. */
function stampIn(name: string, before: string, after: string): string | undefined {
  if (!name.startsWith(before) || !name.endsWith(after)) return undefined;
  const stamp = name.slice(before.length, name.length - after.length);
  const joints = `${before.slice(-1)}${stamp[0]} ${stamp.slice(-1)}${after[0]}`;
  return STAMP.test(stamp) && !/\d\d/.test(joints) ? stamp : undefined;
}

/**
 * Makes the function that tells a name's relation to `target`, or `null` if it has nothing in
 * common.
 */
export function relationTo(target: string, isLink: boolean): (name: string) => Name | null {
  // A stamp goes in before a word and never before a number: 10.0.0.2.1 is not 10.0.0.1's.
  const inside = Array.from(target.matchAll(/(?<=.)[-_.][a-z\x80-\uffff]/gi), ({ index }) => index);
  const stem = target.slice(0, inside.at(-1));
  const shared = target.slice(0, inside[0]).split(isLink ? /[-_.]?\d/ : "/")[0];
  const own = nameOf(target, "same");
  const stampInside = (name: string): string | undefined =>
    [0, ...inside].map((at) => stampIn(name, target.slice(0, at), target.slice(at))).find(Boolean);

  return (name) => {
    if (!name.includes(shared)) return null;
    const bare = withoutCompression(name);
    if (bare === target || name === target) return nameOf(name, "same");
    const suffix = stampIn(bare, target, "");
    if (suffix) return nameOf(name, "suffixed", !DATE.test(suffix));
    const stamp = stampInside(bare);
    if (DATE.test(stamp ?? stampInside(bare.replace(/\.\d+$/, "")) ?? ""))
      return nameOf(name, "dated");
    if (stamp) return nameOf(name, "numbered", !bare.endsWith(target));
    const sibling = nameOf(name, "sibling");
    if (isLink && haveSameShape(sibling, own)) return sibling;
    const at = name.indexOf(stem);
    const isLongerNumber = /^\d\d/.test(name.slice(at + stem.length - 1));
    return at < 0 || isLongerNumber ? null : { ...sibling, relation: "other" };
  };
}

/** What a name with `*` in it matches, with `suffix` after it. As in a shell, `*` skips dot files. */
export function patternOf(name: string, suffix = ""): RegExp {
  const parts = name.split("*").map((part) => part.replace(/[$()+.?[\\\]^{|}]/g, "\\$&"));
  return new RegExp(`^${name.startsWith("*") ? "(?!\\.)" : ""}${parts.join(".*")}${suffix}$`, "s");
}

/**
 * The sign of `a`'s counter less `b`'s, or 0 if their names do not differ in just a counter. A
 * number with a leading zero is more often a day or an hour, which wraps round.
 */
export function byCounter(a: Name, b: Name): number {
  if (!haveSameShape(a, b) || a.numbers.length === 0 || b.numbers.length === 0) return 0;
  const pairs = (a.numbers.length > b.numbers.length ? a : b).numbers
    .map((_, at) => [a.numbers[at] ?? "0", b.numbers[at] ?? "0"])
    .filter(([x, y]) => x !== y);
  if (pairs.length !== 1) return 0;
  const difference = Number(pairs[0][0]) - Number(pairs[0][1]);
  const isPadded = pairs[0].some((number) => /^0\d/.test(number));
  return isPadded && Math.abs(difference) > 1 ? 0 : Math.sign(difference);
}
