/**
 * One step of a guess. The comment above each rule starts with an input that it, and no earlier
 * rule, decides. A test reads those examples, so that they are true and yet weigh nothing.
 */
export type Rule<Seen, Verdict> = [verdict: Verdict, applies: (seen: Seen) => boolean];

/** The verdict of the first rule that applies. */
export function decide<Seen, Verdict>(
  rules: Rule<Seen, Verdict>[],
  seen: Seen,
): Verdict | undefined {
  return rules.find((rule) => rule[1](seen))?.[0];
}
