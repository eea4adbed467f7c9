// Fast paths for the two commonest calls: a string, and no options.

/** The non-empty pieces of `s` between occurrences of one UTF-16 unit. */
export function splitOnUnit(s: string, delimiter: string): string[] {
  const pieces: string[] = [];
  let start = 0;
  for (let at = s.indexOf(delimiter); at >= 0; at = s.indexOf(delimiter, start)) {
    if (at > start) pieces.push(s.slice(start, at));
    start = at + 1;
  }
  if (start < s.length) pieces.push(s.slice(start));
  return pieces;
}

const FIELD = /[^\t-\r ]+/g;

/** The pieces of `s` between runs of `isspace`. */
export function fieldsOfString(s: string): string[] {
  return s.match(FIELD) ?? [];
}
