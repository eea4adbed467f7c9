// The least that gives every line: it loads no package, checks nothing, and knows only ASCII and LF.
const { openSync, readSync } = process.getBuiltinModule("fs");

const fd: number = openSync(process.argv[2], "r");
const buffer: Buffer = Buffer.allocUnsafeSlow(65_000);
let lines = 0;
let length = 0;
let rest = "";
for (let count = readSync(fd, buffer); count > 0; count = readSync(fd, buffer)) {
  const pieces = buffer.toString("latin1", 0, count).split("\n");
  pieces[0] = rest + pieces[0];
  rest = pieces.pop() ?? "";
  lines += pieces.length;
  for (const line of pieces) length += line.length;
}
console.log(`${lines} ${length}`);

export {};
