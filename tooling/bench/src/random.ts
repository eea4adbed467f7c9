/** Gives an integer from 0 up to, and not including, `bound`. */
export type Random = (bound: number) => number;

/** A seeded generator (xorshift32). */
export function randomFrom(seed: number): Random {
  let state = seed;
  return (bound: number): number => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return (state >>> 0) % bound;
  };
}

/** Repeats make common letters common, roughly as in English. */
export const LATIN = "eeeeeetttttaaaaooooiiiinnnnsssrrrhhhddllcumwfgypbvk";

/** `length` random letters. */
export function wordOf(random: Random, letters: ArrayLike<string>, length: number): string {
  let word = "";
  for (let i = 0; i < length; i++) word += letters[random(letters.length)];
  return word;
}
