export { calloc, memdup, memjoin, realloc } from "./allocate.js";
export { memchr, memrchr } from "./memchr.js";
export { memcmp } from "./memcmp.js";
export { memcount } from "./memcount.js";
export { memccpy, memcpy, memmove } from "./memcpy.js";
export { memmem, memrmem } from "./memmem.js";
export { bzero, memset } from "./memset.js";
