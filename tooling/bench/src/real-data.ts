// Makers of lines that are shaped like real tables and real prose. Each is seeded and endless.
import { LATIN, type Random, randomFrom, wordOf } from "./random.js";

const ACCENTS = "éèüöñçøåãšłİō";
const CYRILLIC = "оооеееаааииннттссрвлкмдпуя";

function distinct(count: number, make: (rank: number) => string): string[] {
  const all = new Set<string>();
  while (all.size < count) all.add(make(all.size));
  return [...all];
}

function accented(random: Random, word: string): string {
  const at = random(word.length);
  return word.slice(0, at) + wordOf(random, ACCENTS, 1) + word.slice(at + 1);
}

/** Names of 3 to 26 letters. One in five has two words, and one in seven an accent. */
function places(random: Random, count: number): string[] {
  const part = (): string =>
    wordOf(random, "ABCDGHKLMNOPRSTVW", 1) + wordOf(random, LATIN, 2 + random(6) + random(6));
  return distinct(count, (rank) => {
    const name = rank % 5 === 0 ? `${part()} ${part()}` : part();
    return rank % 7 === 0 ? accented(random, name) : name;
  });
}

/** `name;12.3` for 400 weather stations, as in the One Billion Row Challenge. */
export function stationMaker(): () => string {
  const random = randomFrom(17);
  const names = places(random, 400);
  const means = names.map(() => random(350) - 50);
  return (): string => {
    const station = random(names.length);
    const tenths = means[station] + random(200) + random(200) + random(200) - 300;
    return `${names[station]};${(tenths / 10).toFixed(1)}`;
  };
}

export const SALES_HEADER = 'id,city,price,"note",item,day';

/** Sales in 200 cities. The note is quoted and has a comma in it, and one in ten has a quote too. */
export function saleMaker(): () => string {
  const random = randomFrom(13);
  const cities = places(random, 200);
  const words = distinct(5000, () => wordOf(random, LATIN, 2 + random(9)));
  const word = (): string => words[random(words.length)];
  let id = 1_000_000;
  return (): string => {
    const note = `"${word()}, ${word()} ${random(10) === 0 ? `""${word()}""` : word()}"`;
    const day = `2026-${10 + random(3)}-${10 + random(20)}`;
    return [id++, cities[random(200)], random(1e5) / 100, note, word(), day].join();
  };
}

/** `address,12.5`, where no address comes twice. One in twenty has an accent. */
export function accountMaker(): () => string {
  const random = randomFrom(19);
  let serial = 0;
  return (): string => {
    const name = wordOf(random, LATIN, 3 + random(8));
    const user = `${random(20) === 0 ? accented(random, name) : name}.${(serial++).toString(36)}`;
    return `${user}@example.com,${random(1e5) / 100}`;
  };
}

/** 64 MiB of the prose has about 500,000 of these. */
const VOCABULARY = 580_000;

/** Words follow Zipf's law, and the rarer are longer. One in twelve is not ASCII. */
export function proseMaker(): () => string {
  const random = randomFrom(23);
  const words = distinct(VOCABULARY, (rank) => {
    const length = 2 + Math.floor(Math.log10(rank + 1)) + random(rank < 100 ? 2 : 5);
    if (rank % 36 === 35) return wordOf(random, CYRILLIC, length);
    const word = wordOf(random, LATIN, length);
    const spelt = rank % 18 === 16 ? accented(random, word) : word;
    return random(8) === 0 ? spelt + wordOf(random, ",,.;?", 1) : spelt;
  });
  // A rank whose logarithm is uniform is as likely as one over that rank.
  const word = (): string => words[Math.floor(VOCABULARY ** (random(2 ** 30) / 2 ** 30)) - 1];
  return (): string =>
    random(12) === 0 ? "" : Array.from({ length: 8 + random(8) }, word).join(" ");
}
