// c/readings.c, line for line. Where that ends in silence on bad input, scanf here throws.
import { printf, printfFd } from "@ft/printf";
import { scanf } from "@ft/scanf";
import { strcmp } from "@ft/str";

const MOST_NAMES = 100;

type Series = { name: string; count: number; least: number; sum: number; greatest: number };

function byName(a: Series, b: Series): number {
  return strcmp(a.name, b.name);
}

const all: Series[] = [];
for (let got = scanf("%31s %lf"); got; got = scanf("%31s %lf")) {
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
