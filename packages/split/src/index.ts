export { countWords } from "./count-words.js";
export { cut, rcut } from "./cut.js";
export { fields } from "./fields.js";
export type { FieldsOptions, SplitAnyOptions, SplitOptions } from "./options.js";
export { split, splitIter } from "./split.js";
export { splitAny } from "./split-any.js";
