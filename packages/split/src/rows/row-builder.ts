// Makes objects whose names are known only at run time, as fast as that goes without `eval`.

export type Row = Record<string, unknown>;

/**
 * `row[name] = value`. V8 remembers one name at each assignment in the source, and is several times
 * slower at one that meets more, so each of the first columns has an assignment of its own.
 */
export const put = (row: Row, index: number, name: string, value: unknown): void => {
  if (index === 0) row[name] = value;
  else if (index === 1) row[name] = value;
  else if (index === 2) row[name] = value;
  else if (index === 3) row[name] = value;
  else if (index === 4) row[name] = value;
  else if (index === 5) row[name] = value;
  else if (index === 6) row[name] = value;
  else if (index === 7) row[name] = value;
  else row[name] = value;
};

/** How many properties V8 has room for in `{}`. */
const ROOM_IN_EMPTY = 4;

/**
 * What each row starts as a copy of. Its properties are its own, so `__proto__` is only a name. It is
 * `null` for a few ordinary names, which are added to an empty object sooner than it is copied.
 */
export function templateFor(names: string[]): Row | null {
  const areOrdinary = names.length <= ROOM_IN_EMPTY && !names.some((name) => name in {});
  return areOrdinary ? null : Object.fromEntries(names.map((name) => [name, null]));
}

export const newRow = (template: Row | null): Row => (template === null ? {} : { ...template });
