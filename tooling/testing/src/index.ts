export * from "./bytes.ts";
export * from "./processes.ts";
export * from "./scratch.ts";
export * from "./sizes.ts";
export * from "./until.ts";
