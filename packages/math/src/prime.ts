import { badArgument } from "@ft/internal";
import { checkExact, type Integer, type Like, like } from "./integer.js";

/** No composite up to 2^64 is a strong pseudoprime to all of the first twelve primes. */
const WITNESSES: bigint[] = [2n, 3n, 5n, 7n, 11n, 13n, 17n, 19n, 23n, 29n, 31n, 37n];
const LIMIT = 0x1_0000_0000_0000_0000n;
const LAST_PRIME = 18_446_744_073_709_551_557n;

/** Below this, trial division is faster than arithmetic on bigints. */
export const TRIAL_LIMIT = 0x8000_0000;

function byTrialDivision(n: number): boolean {
  if (n < 4) return n > 1;
  if (n % 2 === 0 || n % 3 === 0) return false;
  for (let divisor = 5; divisor * divisor <= n; divisor += 6) {
    if (n % divisor === 0 || n % (divisor + 2) === 0) return false;
  }
  return true;
}

function powerModulo(base: bigint, exponent: bigint, modulus: bigint): bigint {
  let result = 1n;
  for (let square = base, rest = exponent; rest > 0n; rest >>= 1n) {
    if (rest & 1n) result = (result * square) % modulus;
    square = (square * square) % modulus;
  }
  return result;
}

function byMillerRabin(n: bigint): boolean {
  if (WITNESSES.some((prime) => n % prime === 0n)) return false;
  let odd = n - 1n;
  let twos = 0;
  for (; odd % 2n === 0n; odd /= 2n) twos++;
  return WITNESSES.every((witness) => {
    let x = powerModulo(witness, odd, n);
    if (x === 1n) return true;
    for (let i = 1; i < twos && x !== n - 1n; i++) x = (x * x) % n;
    return x === n - 1n;
  });
}

function byFasterTest(n: Integer): boolean {
  return n < TRIAL_LIMIT ? byTrialDivision(Number(n)) : byMillerRabin(BigInt(n));
}

/**
 * Whether `n` is prime; nothing below 2 is. The answer is exact, so above 2^64 it is refused.
 *
 * @example
 * ```ts
 * import { isprime } from "@ft/math";
 *
 * isprime(3215031751); // => false
 * isprime(2n ** 61n - 1n); // => true
 * ```
 */
export function isprime(n: Integer): boolean {
  checkExact("isprime", "n", n);
  if (n > LIMIT) throw badArgument("isprime", "n", "at most 2^64", n, true);
  return byFasterTest(n);
}

/**
 * The least prime that is greater than `n`, in the type of `n`.
 *
 * @example
 * ```ts
 * import { nextPrime } from "@ft/math";
 *
 * nextPrime(7); // => 11
 * nextPrime(-5n); // => 2n
 * ```
 */
export function nextPrime<N extends Integer>(n: N): Like<N> {
  checkExact("nextPrime", "n", n);
  if (n >= LAST_PRIME)
    throw badArgument("nextPrime", "n", `below ${LAST_PRIME}, the last prime before 2^64`, n, true);
  let candidate = n < 2 ? 2n : BigInt(n) + 1n;
  while (!byFasterTest(candidate)) candidate++;
  return like("nextPrime", n, candidate);
}
