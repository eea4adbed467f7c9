/** The cache is bounded both in formats and in their total length. */
export const MOST_FORMATS = 1024;
export const MOST_CHARACTERS = 0x40000;

export type Parse<Program> = (fn: string, format: string) => Program;

/** Parses each format once. A full cache starts again, which costs each live format one more parse. */
export function cached<Program>(parse: Parse<Program>): Parse<Program> {
  const programs = new Map<string, Program>();
  let characters = 0;
  return (fn, format): Program => {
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
  };
}
