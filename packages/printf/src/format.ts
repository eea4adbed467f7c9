export type { FormatArg, FormatArgs } from "./format-args.js";
export { snprintf, sprintf } from "./sprintf.js";
export { type Formatters, type PrintfSettings, printfWith } from "./sprintf-with.js";
