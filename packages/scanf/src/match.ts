// The one grammar, for `sscanf` and `Scanner#scanf` alike.
import { shortened } from "@ft/internal";
import { type Cursor, END } from "./cursor.js";
import { type Directive, Kind } from "./directive.js";
import { scanFloat } from "./float.js";
import { scanInteger, WITHIN_REACH } from "./integer.js";
import type { ScanValue } from "./scan-result.js";

/** Takes characters while they belong and there is width left. The last is always taken whole. */
function takeCharacters(cursor: Cursor, { accepts, width: most }: Directive): boolean {
  let width = most;
  while (width > 0) {
    const code = cursor.peekCharacter();
    if (code === END || !accepts(code)) break;
    width -= cursor.advanceCharacter();
  }
  return width < most;
}

/** The directive's value, or `null` if the input does not match it. */
function scan(cursor: Cursor, directive: Directive): ScanValue | null {
  switch (directive.kind) {
    case Kind.Integer: {
      const value = scanInteger(cursor, directive);
      if (value !== undefined) return value;
      const expected = `${WITHIN_REACH} (with an l, ${shortened(directive.source)} reads any)`;
      throw cursor.reject(expected, "ERR_OUT_OF_RANGE");
    }
    case Kind.Float:
      return scanFloat(cursor, directive.width);
    case Kind.Characters:
      if (!takeCharacters(cursor, directive)) return null;
      return directive.stores ? cursor.text() : "";
    default:
      return directive.bits === 64 ? BigInt(cursor.taken()) : cursor.taken();
  }
}

/**
 * Adds each stored value to `values`. Returns how many directives matched. White space at the
 * format's end is left to the caller, since skipping it means waiting for what follows.
 */
export function match(cursor: Cursor, directives: Directive[], values: ScanValue[]): number {
  let owesSpaces = false;
  for (let i = 0; i < directives.length; i++) {
    const directive = directives[i];
    if (directive.kind === Kind.Spaces) {
      owesSpaces = true;
      continue;
    }
    if (owesSpaces || directive.skipsSpaces) cursor.skipSpaces();
    owesSpaces = false;
    cursor.begin();
    const value = scan(cursor, directive);
    if (value === null) return i;
    if (directive.stores) values.push(value);
  }
  return directives.length;
}
