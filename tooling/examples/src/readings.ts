// c/readings.c, line for line. Where that ends in silence on bad input, this says what is wrong.
// A name must also be UTF-8 here, since it becomes a string.
import { printf, printfFd } from "@ft/printf";
import { ScanError, scanf } from "@ft/scanf";
import { strcmp } from "@ft/str";

const MOST_NAMES = 100;

type Series = { name: string; count: number; least: number; sum: number; greatest: number };

function byName(a: Series, b: Series): number {
  return strcmp(a.name, b.name);
}

function nextReading(): [string, number] | null {
  try {
    return scanf("%31s %lf");
  } catch (error) {
    if (!(error instanceof ScanError)) throw error;
    printfFd(2, "readings: %s\n", error.message);
    process.exit(1);
  }
}

const all: Series[] = [];
for (let got = nextReading(); got; got = nextReading()) {
  const [name, value] = got;
  let i = 0;
  while (i < all.length && strcmp(all[i].name, name) !== 0) i++;
  if (i === MOST_NAMES) {
    printfFd(2, "more than %d names\n", MOST_NAMES);
    process.exit(1);
  }
  if (i === all.length) all.push({ name, count: 0, least: value, sum: 0, greatest: value });
  all[i].count++;
  all[i].sum += value;
  if (value < all[i].least) all[i].least = value;
  if (value > all[i].greatest) all[i].greatest = value;
}
all.sort(byName);
for (const s of all)
  printf("%-12s %6d %10.2f %10.3f %10.4g\n", s.name, s.count, s.least, s.sum / s.count, s.greatest);
