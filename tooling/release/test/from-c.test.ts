import { readFileSync } from "node:fs";
import { join } from "node:path";
import { scratch } from "@ft/testing";
import { expect, test } from "vitest";
import { packages, ROOT } from "../src/packages.js";
import { codeBlocks, compile } from "./examples.js";

const temp = scratch();
const page = readFileSync(join(ROOT, "docs/from-c.md"), "utf8");
const rows = page
  .slice(page.indexOf("## Every name"))
  .split("\n### ")
  .flatMap((section) => {
    const owner = /^@ft\/(.*)/.exec(section)?.[1];
    const lines = section.split("\n").filter((line) => line.startsWith("| `"));
    return lines.flatMap((line) => {
      const [names, code, result] = line
        .split(/(?<!\\)\|/)
        .slice(1, 4)
        .map((cell) => cell.trim().replace(/^`|`$/g, "").replaceAll("\\|", "|"));
      return names.split("`, `").map((name) => ({ name, owner, code, result }));
    });
  });

const exportsOf = Object.fromEntries(
  await Promise.all(
    packages.map(async ({ short, manifest }) => [short, Object.keys(await import(manifest.name))]),
  ),
);
const words = (text) => text.trim().split(/\s+/);

/** Exports that no C library has, or has only under one of the names below. */
const NEW_HERE = words(`
  encode decode lstfrom lstvalues FdWriter writeAll splitAny splitIter fields cut rcut lastError release countLines followLines readFiles readLines
  readLinesAsync readLinesReverse LineStream LineError Vector minIndex digitCount
  field column columns rows RowError joinColumns wordCounts printfWith Scanner ScanError stdin`);

const OTHER_NAMES = [
  ...words("scanf sscanf fscanf fgets getline strtod atof strtok strsep qsort fprintf fflush"),
  ...words(`
    memalloc strnew strsub strsplit lstadd lstdel lstmapi memdel memclear strdel free_tab matrixfree matrixlen
    matrixdup extend_matrix mtx_putfd lsttomtx mtxtolst subsplit strjoin_var memjoin_free atoul ltoa_base ultoa_base
    int_to_char get_size_of_nb bubblesort_minindex iswhitespace isnewline abs lfpow is_len_zero iscomma
    iswhitespacecomma iswhitespacedigit`).map((name) => `ft_${name}`),
  ...words(`
    new del resize dup cpy strdup getstr getlen nlen add addmem addstr cat join joinfree cut cutfrom push pushstr
    pop popfrom popcut addcharat addstrat getcharat getfirstchar chr chrstr equ apply clen cdup splitchr split
    readline print print_fd printendl printendl_fd`).map((name) => `vct_${name}`),
];

const cName = (name) =>
  (name === "getNextLine" ? "" : "ft_") +
  name.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`);

test("every C name has exactly one row, and an export's row shows that export", () => {
  const names = rows.map(({ name }) => name);
  expect(names).toEqual([...new Set(names)]);
  expect(OTHER_NAMES.filter((name) => !names.includes(name))).toEqual([]);
  const unanswered = Object.entries(exportsOf).flatMap(([short, all]) =>
    all.filter(
      (name) =>
        !NEW_HERE.includes(name) &&
        !rows.some(
          (row) =>
            [name, cName(name)].includes(row.name) &&
            row.owner === short &&
            row.code.includes(`${name}(`),
        ),
    ),
  );
  expect(unanswered).toEqual([]);
});

test("every row compiles, and gives its result", () => {
  const [imports, values] = codeBlocks(page).at(-1).split("\n\n");
  const all = Object.entries(exportsOf).map(
    ([short, names]) => `import { ${names} } from "@ft/${short}";`,
  );
  const checks = rows.map(
    ({ code, result }) => `{\n${values}\n${code.replaceAll("; ", ";\n")}; // => ${result}\n}`,
  );
  const run = compile(temp.dir, {
    rows: [imports.replace(/^.*"@ft\/.*$/gm, ""), ...all, ...checks].join("\n"),
  });
  expect(() => run("rows")).not.toThrow();
});
