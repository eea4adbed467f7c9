// A LineError's own message advises options of the library, which a command's user cannot pass.
import type { LineError } from "@ft/gnl";

/** The rest of a sentence about the line. `flag` is how the user names an encoding. */
export function adviceFor(
  { code, looksLike }: LineError,
  flag: string,
  encoding = "UTF-8",
): string {
  if (code === "ERR_LINE_TOO_LONG") return "is too long to be text";
  if (looksLike === undefined)
    return `is not ${encoding} text. If the file is not binary, name its encoding with ${flag}`;
  if (looksLike === "code-page")
    return `is not ${encoding}. If the file is text in an older encoding, try ${flag} windows-1252`;
  if (looksLike.startsWith("utf-")) return `looks like ${looksLike}: try ${flag} ${looksLike}`;
  return `is not text. The file looks like ${looksLike} data: decompress it first`;
}
