// The little that the benchmark uses of the peers that ship no types.
declare module "split2" {
  export default function split2(): import("node:stream").Transform;
}
declare module "binary-split" {
  export default function binarySplit(): import("node:stream").Transform;
}
declare module "sprintf-js" {
  const sprintfJs: { sprintf(format: string, ...args: unknown[]): string };
  export default sprintfJs;
}
declare module "scanf" {
  const scanf: { sscanf(input: string, format: string): unknown };
  export default scanf;
}
declare module "papaparse" {
  const papa: { unparse(rows: unknown[][], config: { newline: string }): string };
  export default papa;
}
