// Preloaded into a measured command: writes its peak resident memory, in KiB, to standard error.
if (require("node:worker_threads").isMainThread) {
  process.on("exit", () => process.stderr.write(`\n${process.resourceUsage().maxRSS}`));
}
