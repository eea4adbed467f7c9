export * from "./format.js";
export { printf, printfFd } from "./printf.js";
