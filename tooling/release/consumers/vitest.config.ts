import { defineConfig } from "vitest/config";

// These tests install what was packed, as users would. They need the npm registry and Chromium.
export default defineConfig({
  test: {
    include: ["consumers/*.test.ts"],
    globalSetup: ["consumers/pack-once.ts"],
    testTimeout: 600_000,
    hookTimeout: 600_000,
  },
});
