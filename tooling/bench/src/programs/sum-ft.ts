import { Scanner } from "@ft/scanf";

const input: Scanner = new Scanner(process.argv[2]);
let sum = 0;
while (!input.atEnd()) sum += input.int();
console.log(`${sum}`);
