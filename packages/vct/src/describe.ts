/** The most bytes that `console.log` shows. */
export const MOST_SHOWN = 64;

/** What `console.log` shows of a vector, such as `Vector(2) <61 0a> "a\n"`. */
export function describe(bytes: Uint8Array): string {
  const shown = [...bytes.subarray(0, MOST_SHOWN)];
  const hex = shown.map((byte) => byte.toString(16).padStart(2, "0")).join(" ");
  const text = String.fromCharCode(...shown.map((byte) => (byte < 0x80 ? byte : 0x2e)));
  return `Vector(${bytes.length}) <${hex}${bytes.length > MOST_SHOWN ? " ..." : ""}> ${JSON.stringify(text)}`;
}
