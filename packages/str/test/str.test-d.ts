import { isdigit, toupper } from "@ft/ctype";
import { expectTypeOf } from "vitest";
import { strcheck, strcpy, striter, strjoin, strmap, strtrim } from "../src/index.js";

const bytes: Uint8Array = new Uint8Array(1);

expectTypeOf(strtrim("a")).toEqualTypeOf<string>();
expectTypeOf(strtrim(bytes, "a")).toEqualTypeOf<Uint8Array>();
expectTypeOf(strjoin("a", bytes)).toEqualTypeOf<string>();
expectTypeOf(strmap("a", toupper)).toEqualTypeOf<string>();
expectTypeOf(strmap(bytes, toupper)).toEqualTypeOf<Uint8Array>();
expectTypeOf(strcheck(bytes, isdigit)).toEqualTypeOf<boolean>();
striter(bytes, toupper);
striter(bytes, (byte) => console.log(byte));

// @ts-expect-error A string cannot be written to.
strcpy("a", "b");
// @ts-expect-error A byte maps to a byte.
strmap(bytes, () => "a");
