import { expectTypeOf } from "vitest";
import { Scanner, type ScanValue, scanf, sscanf } from "./index.js";

expectTypeOf(sscanf("", "%d %*s %lf %s")).toEqualTypeOf<[number, number, string] | null>();
expectTypeOf(sscanf("", "%lld%hhu%zx%8i%n%ln")).toEqualTypeOf<
  [bigint, number, bigint, number, number, bigint] | null
>();
expectTypeOf(sscanf("", "%[^]%d]%*[]x]%3c 100%% %LG")).toEqualTypeOf<
  [string, string, number] | null
>();
expectTypeOf(sscanf("", "no values")).toEqualTypeOf<[] | null>();
expectTypeOf(sscanf("", "%d %s", { partial: true })).toEqualTypeOf<[number?, string?]>();
expectTypeOf(sscanf("", String(1))).toEqualTypeOf<ScanValue[] | null>();
expectTypeOf(sscanf("", "%y")).toEqualTypeOf<null>();
expectTypeOf(scanf("%s")).toEqualTypeOf<[string] | null>();
expectTypeOf(new Scanner(0).scanf("%ld")).toEqualTypeOf<[bigint] | null>();

// @ts-expect-error There are no arguments to store into.
sscanf("", "%d", 1);
