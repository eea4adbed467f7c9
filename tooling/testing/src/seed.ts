import fc from "fast-check";

fc.configureGlobal({
  seed: Number(process.env.FT_SEED ?? 42),
  numRuns: Number(process.env.FT_RUNS ?? (process.env.FT_LARGE ? 300 : 60)),
});
