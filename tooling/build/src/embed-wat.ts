// Usage: embed-wat FILE.wat... Writes each FILE.generated.ts, with the assembled module as text.
// WebAssembly's offsets must be literals, so a line `;; const NAME = 0x10` names one, for the module
// (as NAME or NAME+4) and for the TypeScript beside it.
import { readFileSync, writeFileSync } from "node:fs";
import { basename } from "node:path";
import wabt from "wabt";

for (const source of process.argv.slice(2)) {
  const text = readFileSync(source, "utf8");
  const constants = new Map(
    Array.from(text.matchAll(/^;; const (\w+) = (\w+)/gm), ([, name, value]) => [
      name,
      Number(value),
    ]),
  );
  const plain = text.replace(/\b([A-Z_]+)(\+\d+)?\b/g, (word, name, more = 0) => {
    const value = constants.get(name);
    return value === undefined ? word : `${value + Number(more)}`;
  });
  const assembled = (await wabt()).parseWat(source, plain, { simd: true });
  assembled.validate();
  const base64 = Buffer.from(assembled.toBinary({}).buffer).toString("base64");
  writeFileSync(
    source.replace(/\.wat$/, ".generated.ts"),
    [
      `/** ${basename(source)}, assembled, in base64. */\nexport const BINARY: string = "${base64}";\n`,
      ...Array.from(constants, ([name, value]) => `export const ${name} = ${value};\n`),
    ].join(""),
  );
}
