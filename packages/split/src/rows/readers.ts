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

  get names(): string[] | null {
    return this.#withColumns().names;
  }

  get delimiter(): string {
    return this.#withColumns().delimiter as string;
  }

  /** No row is made until the columns are found, so none is lost here. */
  #withColumns(): Table {
    while (this.#table.delimiter === null) this.feedOneLine("its header");
    return this.#table;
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

  get names(): string[] | null {
    return this.#table.names;
  }

  get delimiter(): string | null {
    return this.#table.delimiter;
  }
}
