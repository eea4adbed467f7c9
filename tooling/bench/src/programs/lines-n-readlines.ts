import LineByLine from "n-readlines";

const liner: LineByLine = new LineByLine(process.argv[2], { readChunk: 0x10000 });
let lines = 0;
let length = 0;
for (let line = liner.next(); line; line = liner.next()) {
  lines++;
  length += line.toString().length;
}
console.log(`${lines} ${length}`);
