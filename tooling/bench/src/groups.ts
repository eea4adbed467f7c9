/** The tables that are not about one package. */
const TITLES: Record<string, string> = {
  jobs: "Whole jobs",
  weight: "Weight",
  alone: "Work alone",
  uses: "Other ways to read lines",
  logs: "Live and compressed logs",
};

export function titleOf(group: string): string {
  return TITLES[group] ?? `@ft/${group}`;
}
