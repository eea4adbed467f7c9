import { codeAt, isBytes, type Text, unitCount } from "@ft/internal";
import { cutTo } from "./cut-to.js";
import { pad } from "./pad.js";
import { badValue, NONE, type Spec } from "./spec.js";

const NULL = "(null)";

function padBytes(spec: Spec, bytes: Uint8Array): Uint8Array {
  const field = new Uint8Array(Math.max(spec.width, bytes.length)).fill(0x20);
  field.set(bytes, spec.left ? 0 : field.length - bytes.length);
  return field;
}

/** Pads text by its measure. With none, it is one character. */
function padMeasured(spec: Spec, text: string): string {
  return spec.width > 0 ? pad(spec, "", text, false, spec.measure?.(text) ?? 1) : text;
}

/** `s` */
export function formatString(fn: string, spec: Spec, value: unknown): Text {
  const { width, precision } = spec;
  if (typeof value === "string") {
    if (width === 0 && precision === NONE) return value;
    if (spec.measure)
      return padMeasured(spec, precision === NONE ? value : cutTo(value, precision, spec.measure));
    // Characters are counted only as far as they matter.
    const wanted = precision === NONE ? width : precision;
    let end = 0;
    let count = 0;
    for (; count < wanted && end < value.length; count++) end += unitCount(codeAt(value, end));
    return pad(spec, "", precision === NONE ? value : value.slice(0, end), false, count);
  }
  if (value === null)
    return pad(spec, "", precision === NONE || precision >= NULL.length ? NULL : "", false);
  if (!isBytes(value)) throw badValue(fn, spec, "a string, a Uint8Array or null", value);
  const limited = precision === NONE ? value : value.subarray(0, precision);
  const nul = limited.indexOf(0);
  return padBytes(spec, nul < 0 ? limited : limited.subarray(0, nul));
}

/** `c`. A code is a byte, as in C, and with `l` it is a code point. */
export function formatChar(fn: string, spec: Spec, value: unknown): Text {
  if (typeof value === "string" && value !== "" && value.length === unitCount(codeAt(value, 0))) {
    return padMeasured(spec, value);
  }
  if (!Number.isInteger(value)) {
    const hasRightType = typeof value === "string" || typeof value === "number";
    throw badValue(fn, spec, "one character or its code", value, hasRightType);
  }
  const code = spec.length === "l" ? (value as number) : (value as number) & 0xff;
  if (spec.length !== "l" && code >= 0x80) return padBytes(spec, Uint8Array.of(code));
  if (code < 0 || code > 0x10ffff) throw badValue(fn, spec, "a code point", value, true);
  return padMeasured(spec, String.fromCodePoint(code));
}
