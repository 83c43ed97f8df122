import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/**/*.test.ts"],
    // Many tests start real processes, which is slow on a small machine under load.
    testTimeout: 120_000,
    hookTimeout: 120_000,
    // They also spend much of their time waiting, so the default of one core less leaves a small machine idle.
    maxWorkers: "100%",
  },
});
