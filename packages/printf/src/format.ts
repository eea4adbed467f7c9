export type { FormatArg, FormatArgs } from "./format-args.js";
export { snprintf, sprintf } from "./sprintf.js";
