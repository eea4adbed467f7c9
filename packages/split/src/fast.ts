// Fast paths for the commonest calls: a string, and no options.

/** The non-empty pieces of `s` between occurrences of one UTF-16 unit. */
export function splitOnUnit(s: string, delimiter: string): string[] {
  const pieces: string[] = [];
  for (let start = 0, end = 0; start < s.length; start = end + 1) {
    end = s.indexOf(delimiter, start);
    if (end < 0) end = s.length;
    if (end > start) pieces.push(s.slice(start, end));
  }
  return pieces;
}

const FIELD = /[^\t-\r ]+/g;

/** The pieces of `s` between runs of `isspace`. */
export function fieldsOfString(s: string): string[] {
  return s.match(FIELD) ?? [];
}

/** Each field up to this index has a pattern of its own. */
export const LAST_QUICK_FIELD = 31;

const fieldEnds: RegExp[] = [];

/**
 * A field, or `null` if there is no such field or a control character comes before its
 * end. A pattern reads a sliced string several times as fast as `charCodeAt` does.
 */
export function fieldOfString(s: string, index: number): string | null {
  fieldEnds[index] ??= new RegExp(
    `[\\t-\\r ]*${"[!-\\uffff]+[\\t-\\r ]+".repeat(index)}[!-\\uffff]+(?![^\\t-\\r ])`,
    "y",
  );
  const pattern = fieldEnds[index];
  pattern.lastIndex = 0;
  if (!pattern.test(s)) return null;
  const end = pattern.lastIndex;
  let start = end - 1;
  while (start > 0 && s.charCodeAt(start - 1) > 0x20) start--;
  return s.slice(start, end);
}
