import { badArgument, cached, isSpace, type Parse, show } from "@ft/internal";
import { charClassOf } from "./char-class.js";
import { type Directive, Kind } from "./directive.js";
import { LONGEST_FORMAT } from "./limits.js";

// White space; or else %, *, width, length and conversion; or else one character.
const DIRECTIVE = /([\t-\r ]+)|%(\*?)(\d*)(hh|ll|[hljztL]|)(\[\^?\]?[^\]]*\]?|.?)|./gsu;
const BASES: Record<string, number> = { d: 10, i: 0, u: 10, o: 8, x: 16, X: 16 };
const BITS: Record<string, number> = { "": 32, h: 16, hh: 8 };
const FLOATS = "fFeEgGaA";
/** No input is longer, and a small integer keeps the loops that count down from it fast. */
const NO_WIDTH = 0x3fffffff;

const anything = (): boolean => true;
const notSpace = (code: number): boolean => !isSpace(code);

/** What sets a conversion apart from one that takes any characters, or else what is wrong with it. */
function conversionOf(conversion: string, width: number): Partial<Directive> | string {
  if (conversion === "") return "has no conversion; write %% for a percent sign";
  if (Object.hasOwn(BASES, conversion)) {
    return { kind: Kind.Integer, base: BASES[conversion], isUnsigned: !"di".includes(conversion) };
  }
  if (FLOATS.includes(conversion)) return { kind: Kind.Float };
  if (conversion === "s") return { accepts: notSpace };
  if (conversion === "c") return { skipsSpaces: false, width: width || 1 };
  if (conversion === "n") return { kind: Kind.Count, skipsSpaces: false };
  if (conversion === "%") return { stores: false, width: 1, accepts: (code) => code === 0x25 };
  if (conversion[0] !== "[")
    return `has an unknown conversion; the known ones are diuoxX${FLOATS}sc[n%`;
  if (!conversion.endsWith("]") || /^\[\^?\]$/.test(conversion)) return "has no ] to end its set";
  return {
    skipsSpaces: false,
    accepts: charClassOf(conversion.slice(1, -1)),
  };
}

function directiveOf(fn: string, match: RegExpExecArray): Directive {
  const [source, spaces, star, digits, length = "", conversion] = match;
  const width = Math.min(Number(digits ?? ""), NO_WIDTH);
  const literal = source.codePointAt(0);
  let particular: Partial<Directive> | string;
  if (spaces) particular = { kind: Kind.Spaces };
  else if (conversion !== undefined) particular = conversionOf(conversion, width);
  else particular = { skipsSpaces: false, width: 1, accepts: (code) => code === literal };
  if (typeof particular === "string") {
    throw new RangeError(
      `${fn}: ${show(source)} at position ${match.index} of the format ${particular}`,
    );
  }
  // Every directive has the same shape, which keeps the matcher fast.
  const directive: Directive = {
    kind: Kind.Characters,
    source,
    skipsSpaces: true,
    stores: star === "",
    width: width || NO_WIDTH,
    base: 10,
    bits: BITS[length] ?? 64,
    isUnsigned: false,
    accepts: anything,
  };
  return Object.assign(directive, particular);
}

/** A format's directives, or a `RangeError` that says where it goes wrong. */
export const directivesOf: Parse<Directive[]> = /* @__PURE__ */ cached((fn, format) => {
  if (typeof format !== "string") throw badArgument(fn, "format", "a string", format);
  if (format.length > LONGEST_FORMAT) {
    throw badArgument(fn, "format", `at most ${LONGEST_FORMAT} characters long`, format, true);
  }
  const known = new Map<string, Directive>();
  return Array.from(format.matchAll(DIRECTIVE), (match) => {
    const directive = known.get(match[0]) ?? directiveOf(fn, match);
    known.set(match[0], directive);
    return directive;
  });
});
