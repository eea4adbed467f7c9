import { expect } from "vitest";
import { RowError, rows } from "../../src/index.js";

export const read = (lines, options) => [...rows(lines, options)];

/** The rows, with `code line column` in the place of each bad one. */
export function events(lines, options) {
  const all = [];
  const onError = (error) => all.push(`${error.code} ${error.lineNumber} ${error.column}`);
  for (const row of rows(lines, { onError, ...options })) all.push(row);
  return all;
}

export function failure(lines, options) {
  try {
    read(lines, options);
  } catch (error) {
    expect(error).toBeInstanceOf(RowError);
    return error;
  }
  expect.unreachable();
}

/** A source that counts what is done to it. */
export function watched(lines, isAsync) {
  const give = (step) => (isAsync ? Promise.resolve(step) : step);
  const source = {
    taken: 0,
    closed: 0,
    next: () => give({ value: lines[source.taken], done: source.taken++ >= lines.length }),
    return: () => give({ done: ++source.closed > 0 }),
    [isAsync ? Symbol.asyncIterator : Symbol.iterator]: () => source,
  };
  return source;
}
