import { type Program, parse } from "./parse.js";

/** The cache is bounded both in formats and in their total length. */
export const MOST_FORMATS = 1024;
export const MOST_CHARACTERS = 0x40000;

const programs: Map<string, Program> = /* @__PURE__ */ new Map();
let characters = 0;

/** The parsed format. A full cache starts again, which costs each live format one more parse. */
export function programOf(fn: string, format: string): Program {
  const known = programs.get(format);
  if (known) return known;
  const program = parse(fn, format);
  if (format.length > MOST_CHARACTERS) return program;
  if (programs.size === MOST_FORMATS || characters + format.length > MOST_CHARACTERS) {
    programs.clear();
    characters = 0;
  }
  programs.set(format, program);
  characters += format.length;
  return program;
}
