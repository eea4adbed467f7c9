// What every program of the group job does with a sale.
const sums: Map<string, { sum: number }> = new Map();

export function record(city: string, price: number): void {
  const entry = sums.get(city);
  if (entry === undefined) sums.set(city, { sum: price });
  else entry.sum += price;
}

export function print(): void {
  const lines = Array.from(sums, ([city, { sum }]) => `${city};${sum.toFixed(2)}`);
  console.log(lines.sort().join("\n"));
}
