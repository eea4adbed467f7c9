import { existsSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { readLines } from "@ft/gnl";
import { SHOWN } from "./word-counts.js";

export const HELP: string = `Usage: npm start -- [OPTION...] [FILE...]
       npm start -- FILE ENCODING

Prints the most frequent words of the files, counted together. A word is what
lies between white space, if it has a letter or a digit. A FILE may be gzipped,
and "-" is standard input. With no FILE, it counts this project's README.md.

  -e, --encoding NAME  the files' encoding, such as windows-1252 or shift_jis,
                       or bytes to print the words as they are stored
                       (default: UTF-8, or what a byte-order mark says)
  -n, --top N          how many words to print (default: ${SHOWN})
  -h, --help           print this help

Of exactly two arguments, the second is an ENCODING if it is the name of one.
For a file with such a name, write ./NAME. Put -- before files whose names
start with a hyphen.

A file that cannot be read to its end is reported, and none of its words are
counted. The others still are, and the exit status is 1. npm then adds that
status to the output as JSON, unless you run: npm start -s --no-json -- FILE...`;

export interface Request {
  files: string[];
  encoding: string | undefined;
  top: number;
  /** What to tell the user about how the arguments were taken. */
  note?: string | undefined;
}

function isEncoding(name: string): boolean {
  try {
    readLines(new Uint8Array(0), { encoding: name }).close();
    return true;
  } catch {
    return false;
  }
}

function misuse(problem: string): Error {
  return new Error(`${problem} (see --help)`);
}

function parse(args: string[]): {
  values: { encoding?: string | undefined; top?: string | undefined; help?: boolean | undefined };
  positionals: string[];
} {
  try {
    return parseArgs({
      args,
      allowPositionals: true,
      options: {
        encoding: { type: "string", short: "e" },
        top: { type: "string", short: "n" },
        help: { type: "boolean", short: "h" },
      },
    });
  } catch (error) {
    // Node's first sentence names the fault. The rest is advice for a rarer case.
    throw misuse((error as Error).message.split(/\.\s/)[0]);
  }
}

/** Whether the arguments are `FILE [ENCODING]`, even if the file is named like an option. */
function isOneFile([file, encoding, ...others]: (string | undefined)[]): boolean {
  if (file === undefined || others.length > 0 || !existsSync(file)) return false;
  return encoding === undefined || isEncoding(encoding);
}

/** What the arguments ask for, or `null` for the help. */
export function requestOf(args: string[]): Request | null {
  const { values, positionals: files } = parse(isOneFile(args) ? ["--", ...args] : args);
  if (values.help) return null;
  let { encoding, top = `${SHOWN}` } = values;
  let note: string | undefined;
  // The name alone decides, so that a command means the same in every folder.
  if (encoding === undefined && files.length === 2 && isEncoding(files[1])) {
    encoding = files.pop() as string;
    if (existsSync(encoding))
      note = `taking ${encoding} for an encoding; for the file, write ./${encoding}`;
  }
  if (files.length === 0) {
    files.push(fileURLToPath(new URL("../../../README.md", import.meta.url)));
    note = "no file was given, so these are the words of README.md (see npm start -- --help)";
  }
  if (!/^0*[1-9]\d*$/.test(top))
    throw misuse(`--top must be a whole number from 1 up, got "${top}"`);
  if (encoding !== undefined && !isEncoding(encoding))
    throw misuse(`"${encoding}" is not an encoding that can be read here`);
  return { files, encoding, top: Number(top), note };
}
