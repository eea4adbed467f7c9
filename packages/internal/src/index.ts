export * from "./backoff.js";
export * from "./char-set.js";
export * from "./check.js";
export * from "./errors.js";
export * from "./find-text.js";
export * from "./node-buffer.js";
export * from "./text.js";
export * from "./wasm.js";
