/** The shortest input that repays being copied into WebAssembly's memory. */
export const USE_SIZE = 128;

/** How many bytes of such inputs, in all, repay compiling a module. */
export const START_SIZE = 0x10000;
