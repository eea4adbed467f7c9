export * from "./format.js";
export { ScanError } from "./scan-error.js";
export { Scanner, type ScannerOptions } from "./scanner.js";
export { scanf, stdin } from "./stdin.js";
