import { expectTypeOf } from "vitest";
import {
  type FormatArg,
  type FormatArgs,
  printf,
  printfFd,
  snprintf,
  sprintf,
} from "../src/index.js";

type Integer = number | bigint;
type Text = string | Uint8Array | null;

expectTypeOf<FormatArgs<"100%% plain">>().toEqualTypeOf<[]>();
expectTypeOf<FormatArgs<"%s: %5d, %08llx, %-+ #'.2Lf%%d">>().toEqualTypeOf<
  [Text, Integer, Integer, number]
>();
expectTypeOf<FormatArgs<"%*.*e%c%p%hhu">>().toEqualTypeOf<
  [Integer, Integer, number, number | string, Integer | null, Integer]
>();
expectTypeOf<FormatArgs<"%3$s %1$*2$d %1$f">>().toEqualTypeOf<[number, Integer, Text]>();
expectTypeOf<FormatArgs<"%2$s">>().toEqualTypeOf<[FormatArg, Text]>();
expectTypeOf<FormatArgs<string>>().toEqualTypeOf<FormatArg[]>();
expectTypeOf<FormatArgs<`%${number}d`>>().toEqualTypeOf<FormatArg[]>();

// Formats of 500 characters and more: all conversions, all flags, and nearly all prose.
type Five<S extends string> = `${S}${S}${S}${S}${S}`;
type Fifty<S extends string> = Five<Five<`${S}${S}`>>;
expectTypeOf<FormatArgs<Fifty<Five<"%d">>>["length"]>().toEqualTypeOf<250>();
expectTypeOf<FormatArgs<Fifty<"%-+*.*lld ">>["length"]>().toEqualTypeOf<150>();
expectTypeOf<FormatArgs<Fifty<"%2$s %1$d ">>>().toEqualTypeOf<[Integer, Text]>();
expectTypeOf<FormatArgs<`%${Fifty<Five<"-0">>}d`>>().toEqualTypeOf<[Integer]>();
declare const prose: `${Fifty<"ten chars ">}%s %5.2f`;
sprintf(prose, "a", 1);
// @ts-expect-error The last argument is checked too.
sprintf(prose, "a", "b");

function log<F extends string>(format: F, ...args: FormatArgs<F>): number {
  return printfFd(2, format, ...args);
}
log("%d", 1n);
// @ts-expect-error A wrapper keeps the checking.
log("%f", 1n);

// @ts-expect-error A string for %d.
sprintf("%d", "x");
// @ts-expect-error A missing argument.
printf("%d %d", 1);
// @ts-expect-error An extra argument.
printfFd(1, "%d", 1, 2);
// @ts-expect-error A number for %s.
snprintf(new Uint8Array(9), 9, "%s", 1);
// @ts-expect-error %n is refused.
sprintf("%n", 0);
// @ts-expect-error An unfinished conversion.
sprintf("100%");
// @ts-expect-error Numbered and unnumbered arguments together.
sprintf("%d %1$d", 1);
