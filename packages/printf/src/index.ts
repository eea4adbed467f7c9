export type { FormatArg, FormatArgs } from "./format-args.js";
export { printf, printfFd } from "./printf.js";
export { type Printers, printfWith } from "./printf-with.js";
export { snprintf, sprintf } from "./sprintf.js";
export type { Formatters, PrintfSettings } from "./sprintf-with.js";
