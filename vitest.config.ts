import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/**/*.test.ts"],
    // Many tests start real processes, which is slow on a small machine under load.
    testTimeout: 60_000,
    hookTimeout: 60_000,
  },
});
