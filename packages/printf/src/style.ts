import { cached, checkWellFormed, type Parse, toText } from "@ft/internal";
import { type Program, parse } from "./parse.js";
import { C_LOCALE, type Locale } from "./spec.js";

/** All that sets one family of the functions apart from another. */
export interface Style {
  /** A parsed format, with the locale in its specifications. */
  programOf: Parse<Program>;
  /** Whether the next two throw, rather than replace. */
  isStrict: boolean;
  /** Output that is about to become UTF-8, free of lone surrogates. */
  encodable(fn: string, text: string): string;
  /** Output that has raw bytes in it, as text. */
  decode(fn: string, bytes: Uint8Array): string;
}

/** The style that refuses what is neither text nor UTF-8. */
export function strictStyle(locale: Locale): Style {
  return {
    programOf: cached((fn, format) => parse(fn, format, locale)),
    isStrict: true,
    encodable(fn, text): string {
      checkWellFormed(fn, "the output", text);
      return text;
    },
    decode: (fn, bytes): string => toText(fn, "the bytes from %c and %s", bytes),
  };
}

export const C_STYLE: Style = /* @__PURE__ */ strictStyle(C_LOCALE);
