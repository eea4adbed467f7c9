/** The cache is bounded both in formats and in their total size, which is counted in characters. */
export const MOST_FORMATS = 1024;
export const MOST_CHARACTERS = 0x40000;
/** Each conversion becomes an object, so its `%` counts as this many more characters. */
export const CONVERSION_SIZE = 32;

export type Parse<Program> = (fn: string, format: string) => Program;

/** The counting stops once the format is too large to keep. */
function sizeOf(format: string): number {
  let size = format.length;
  for (let at = 0; at < format.length && size <= MOST_CHARACTERS; at++) {
    if (format[at] === "%") size += CONVERSION_SIZE;
  }
  return size;
}

/**
 * The engine's one copy of `text`, as a property name is. A slice would keep alive all that it was
 * cut from, and any other copy would be slower to compare with a literal.
 */
function interned(text: string): string {
  return Object.keys({ __proto__: null, [text]: true })[0];
}

/** Parses each format once. A full cache starts again, which costs each live format one more parse. */
export function cached<Program>(parse: Parse<Program>): Parse<Program> {
  const programs = new Map<string, Program>();
  let total = 0;
  const parseAndKeep: Parse<Program> = (fn, given) => {
    const size = typeof given === "string" ? sizeOf(given) : Infinity;
    if (size > MOST_CHARACTERS) return parse(fn, given);
    const format = interned(given);
    const program = parse(fn, format);
    if (programs.size === MOST_FORMATS || total + size > MOST_CHARACTERS) {
      programs.clear();
      total = 0;
    }
    programs.set(format, program);
    total += size;
    return program;
  };
  return (fn, format): Program => programs.get(format) ?? parseAndKeep(fn, format);
}
