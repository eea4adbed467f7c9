// What every program of the stations job does with a reading, so that they differ only in the reading.
interface Station {
  min: number;
  max: number;
  sum: number;
  count: number;
}

const stations: Map<string, Station> = new Map();

export function record(name: string, temperature: number): void {
  const station = stations.get(name);
  if (station === undefined) {
    stations.set(name, { min: temperature, max: temperature, sum: temperature, count: 1 });
    return;
  }
  if (temperature < station.min) station.min = temperature;
  if (temperature > station.max) station.max = temperature;
  station.sum += temperature;
  station.count++;
}

export function print(all: Iterable<[string, Station]> = stations): void {
  const lines = Array.from(all, ([name, { min, max, sum, count }]) => {
    // A mean that lies on a tie rounds up, in whichever order it was summed.
    const mean = Math.round((10 * sum) / count + 1e-4) / 10 + 0;
    return `${name};${min.toFixed(1)};${mean.toFixed(1)};${max.toFixed(1)}`;
  });
  console.log(lines.sort().join("\n"));
}
