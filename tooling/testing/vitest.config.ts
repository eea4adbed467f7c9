import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/**/*.test.ts"],
    setupFiles: [fileURLToPath(new URL("src/seed.ts", import.meta.url))],
    // `npm test` adds up the counts in these files.
    reporters: ["default", ["json", { outputFile: "test-results.json" }]],
    // The default spares a core, so on two cores the longest suite would run one file at a time.
    maxWorkers: "100%",
    // Only a guard against hangs: no test measures time.
    testTimeout: 180_000,
    hookTimeout: 600_000,
    // Built packages are loaded by Node itself, as a user's would be.
    server: { deps: { external: [/\/dist\//] } },
  },
});
