// Usage: import PACKAGE NAME. Prints the seconds that the import takes, and the type of an export.
const began: bigint = process.hrtime.bigint();
const exported: Record<string, unknown> = await import(process.argv[2]);
console.log(Number(process.hrtime.bigint() - began) / 1e9, typeof exported[process.argv[3]]);
