// src/ is compiled to build/, a module for each file, and that is bundled into dist/, which is what ships.
// Node loads some 400 small modules too slowly for a short run, and V8 folds a constant only within its module.
import { spawnSync } from "node:child_process";
import { chmodSync, rmSync } from "node:fs";
import { build } from "rolldown";

const NOTICE =
  "/*! Includes parts of zod (MIT) or yaml (ISC), whose licences are installed with those packages. */";

for (const folder of ["build", "dist"]) rmSync(folder, { recursive: true, force: true });
if (spawnSync("tsc", { stdio: "inherit", shell: true }).status !== 0) process.exit(1);
await build({
  input: { index: "build/index.js", "cli/main": "build/cli/main.js", worker: "build/runtime/worker.js" },
  platform: "node",
  external: ["commander", "piscina", "xstate"],
  output: {
    dir: "dist",
    chunkFileNames: "[name].js",
    // A portable class is known to other workers by its name.
    keepNames: true,
    banner: ({ moduleIds }) =>
      moduleIds.some((id) => /node_modules[\\/](zod|yaml)[\\/]/.test(id)) ? NOTICE : "",
  },
});
chmodSync("dist/cli/main.js", 0o755);
