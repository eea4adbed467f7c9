import { radixSort } from "@ft/sort";
import { agreeing, type Contestant, type Race, type Timing } from "../race.js";
import { randomFrom } from "../random.js";
import { speedup } from "../rows.js";
import { repeated } from "../timing.js";
import { digest } from "../written.js";

function sample(): Int32Array {
  const random = randomFrom(3);
  return Int32Array.from({ length: 1_000_000 }, () => random(2 ** 32));
}

const sorting =
  (sort: (array: Int32Array) => Int32Array): Contestant["run"] =>
  (): Timing => {
    const array = sample();
    return repeated(
      () => sort(array.slice()),
      () => digest(sort(array.slice())),
    );
  };

const race: Race = {
  id: "radixSort",
  group: "sort",
  runs: 3,
  contestants: agreeing(() => digest(Int32Array.from([...sample()].sort((a, b) => a - b))), {
    radixSort: sorting((array) => radixSort(array)),
    "`Int32Array#sort`": sorting((array) => array.sort()),
  }),
  rows: [speedup("`radixSort`, a million int32", "radixSort", ["`Int32Array#sort`"], 2)],
};

export const races: Race[] = [race];
