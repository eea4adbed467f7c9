// Usage: embed-wat FILE.wat... Writes each FILE.generated.ts, with the assembled module as text.
import { readFileSync, writeFileSync } from "node:fs";
import { basename } from "node:path";
import wabt from "wabt";

for (const source of process.argv.slice(2)) {
  const assembled = (await wabt()).parseWat(source, readFileSync(source, "utf8"), { simd: true });
  assembled.validate();
  const base64 = Buffer.from(assembled.toBinary({}).buffer).toString("base64");
  writeFileSync(
    source.replace(/\.wat$/, ".generated.ts"),
    `/** ${basename(source)}, assembled, in base64. */\nexport const BINARY: string = "${base64}";\n`,
  );
}
