import { badArgument } from "@ft/internal";

/** A safe integer, or a `bigint`. */
export type Integer = number | bigint;

/** `number` for a number and `bigint` for a bigint. */
export type Like<N extends Integer> = N extends bigint ? bigint : number;

export function checkExact(fn: string, name: string, n: Integer): void {
  if (!Number.isSafeInteger(n) && typeof n !== "bigint") {
    throw badArgument(fn, name, "a safe integer or a bigint", n, typeof n === "number");
  }
}

/** `result` in the type of `n`, if that can hold it exactly. */
export function like<N extends Integer>(fn: string, n: N, result: Integer): Like<N> {
  if (typeof n === "bigint") return BigInt(result) as Like<N>;
  if (Number.isSafeInteger(Number(result))) return Number(result) as Like<N>;
  throw new RangeError(
    `${fn}: the result for ${n} is past 2^53 - 1, where a number is not exact; pass a bigint`,
  );
}
