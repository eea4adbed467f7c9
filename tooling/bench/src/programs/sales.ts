const CITIES: string[] = ["Lisbon", "São Paulo", "Oslo", "Cape Town", "Zürich", "Lima", "Kraków"];
const NOTES: string[] = ["paid, in cash", "late, again", 'the "large" one, boxed', "sent, by post"];

/** A row to write, made cheaply so that the writing is what is timed. */
export function saleAt(i: number): (string | number)[] {
  return [i, CITIES[i % 7], (i % 99_991) / 100, NOTES[i % 4], "green tea", "2026-10-17"];
}
