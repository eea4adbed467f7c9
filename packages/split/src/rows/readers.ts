// What `rows` returns: a feed, with what the table knows.
import { AsyncFeed, SyncFeed } from "../feed/feeds.js";
import type { Table } from "./table.js";

export class SyncRows extends SyncFeed {
  readonly #table: Table;

  constructor(table: Table, source: Iterator<unknown>) {
    super("rows", table, source);
    this.#table = table;
  }

  get lineNumber(): number {
    return this.#table.lineNumber;
  }
}

export class AsyncRows extends AsyncFeed {
  readonly #table: Table;

  constructor(table: Table, source: AsyncIterator<unknown>) {
    super("rows", table, source);
    this.#table = table;
  }

  get lineNumber(): number {
    return this.#table.lineNumber;
  }
}
