export type { ScanResult, ScanValue } from "./scan-result.js";
export { type SscanfOptions, sscanf } from "./sscanf.js";
