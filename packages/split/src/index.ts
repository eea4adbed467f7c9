export { column, columns } from "./columns.js";
export { countWords } from "./count-words.js";
export { cut, rcut } from "./cut.js";
export type { ColumnOptions } from "./dialect.js";
export { field } from "./field.js";
export { fields } from "./fields.js";
export type { FieldsOptions, SplitAnyOptions, SplitOptions } from "./options.js";
export { split, splitIter } from "./split.js";
export { splitAny } from "./split-any.js";
