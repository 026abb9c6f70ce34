import { defineConfig } from "vitest/config";

const common = {
  testTimeout: 120_000,
  // Node loads the built package itself: transformed modules would slow every emulated event.
  server: { deps: { external: [/\/dist\//] } },
};

export default defineConfig({
  test: {
    projects: [
      { test: { ...common, name: "project", include: ["test/**/*.test.ts"], exclude: ["test/shared/**"] } },
      { test: { ...common, name: "shared", include: ["test/shared/**/*.test.ts"] } },
    ],
  },
});
