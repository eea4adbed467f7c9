// The types that follow from the options of `rows`.
import type { CellType, Header } from "./header/wanted.js";

type Cell<T> = T extends "text"
  ? string
  : T extends "number"
    ? number
    : T extends (cell: string) => infer Value
      ? Value
      : number | null;

type Value<C> = C extends CellType
  ? Cell<C>
  : C extends { type: infer T; optional?: false | undefined }
    ? Cell<T>
    : C extends { type: infer T }
      ? Cell<T> | null
      : never;

export type Row<H extends Header> = { -readonly [Name in keyof H]: Value<H[Name]> } & {};

/** Every column, as text. */
export type TextRow<Name extends string> = { [Each in Name]: string } & {};

export type EitherIterator<T> = IterableIterator<T> | AsyncIterableIterator<T>;

export type Numbered = {
  /** The line where the last row starts, from 1. It is 0 before the first. */
  readonly lineNumber: number;
};

/** A table with no header. */
export type Unnamed = Numbered & { readonly names: null; readonly delimiter: string };

/** A table with a header. `Unknown` is `null` for an async one, which has neither until it is read. */
export type Named<Name extends string, Unknown = never> = Numbered & {
  /** The first header's names, in the file's order. A synchronous table reads up to it when asked. */
  readonly names: Name[] | Unknown;
  /** The delimiter in use. */
  readonly delimiter: string | Unknown;
};
