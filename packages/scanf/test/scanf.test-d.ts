import { expectTypeOf } from "vitest";
import {
  ScanError,
  Scanner,
  type ScanResult,
  type ScanValue,
  scanf,
  sscanf,
} from "../src/index.js";

expectTypeOf(sscanf("", "%d %*s %lf %s")).toEqualTypeOf<[number, number, string] | null>();
expectTypeOf(sscanf("", "%lld%hhu%zx%8i%n%ln")).toEqualTypeOf<
  [bigint, number, bigint, number, number, bigint] | null
>();
expectTypeOf(sscanf("", "%[^]%d]%*[]x]%3c 100%% %LG")).toEqualTypeOf<
  [string, string, number] | null
>();
expectTypeOf(sscanf("", "no values")).toEqualTypeOf<[] | null>();
expectTypeOf(sscanf("", String(1))).toEqualTypeOf<ScanValue[] | null>();
expectTypeOf(sscanf("", "%y")).toEqualTypeOf<null>();
expectTypeOf(scanf("%s")).toEqualTypeOf<[string] | null>();
expectTypeOf(new Scanner(0).scanf("%ld")).toEqualTypeOf<[bigint] | null>();

const stored = sscanf("", "%d %s", { partial: true });
const [first, second] = stored;
expectTypeOf(stored).toExtend<[number?, string?]>();
expectTypeOf(first).toEqualTypeOf<number | undefined>();
expectTypeOf(second).toEqualTypeOf<string | undefined>();
if (stored.length === 2) expectTypeOf(stored[1]).toEqualTypeOf<string>();
if (stored.length !== 0) expectTypeOf(stored[0]).toEqualTypeOf<number>();
expectTypeOf(
  <F extends string>(format: F): Partial<ScanResult<F>> => sscanf("", format, { partial: true }),
).toBeFunction();
expectTypeOf(
  new ScanError("", { lineNumber: 1, offset: 0, expected: "", found: null }).code,
).toBeString();

// @ts-expect-error There are no arguments to store into.
sscanf("", "%d", 1);
