import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { afterAll, expect, test } from "vitest";
import { oneHost, READER } from "../support/emulate.js";

const COMMAND = fileURLToPath(new URL("../../dist/cli/main.js", import.meta.url));
const directory = mkdtempSync(join(tmpdir(), "hostemu-"));
afterAll(() => rmSync(directory, { recursive: true }));

/** Runs a scenario that would take hours, with a fault planted in the second worker's progress reports. */
function runWithFault(placement, fault) {
  const scenario = oneHost({ duration: "1h", tenants: [READER] });
  scenario.hosts[0].count = 2;
  writeFileSync(join(directory, "endless.json"), JSON.stringify(scenario));
  writeFileSync(
    join(directory, "fault.cjs"),
    `const { MessagePort, threadId } = require("node:worker_threads");
     const post = MessagePort.prototype.postMessage;
     MessagePort.prototype.postMessage = function (message, ...rest) {
       if (threadId === 2 && typeof message === "number") { ${fault} }
       return post.call(this, message, ...rest);
     };`,
  );
  const command = [COMMAND, "run", "endless.json", "--workers", "2", "--placement", placement];
  return spawnSync(process.execPath, ["--require", "./fault.cjs", ...command], {
    cwd: directory,
    encoding: "utf8",
    timeout: 60_000,
  });
}

test.each([
  ["host", 'throw new Error("planted");', /planted/],
  ["actor", 'throw new Error("planted");', /planted/],
  ["host", "process.exit(7);", /exited with code: 7/],
  ["actor", "process.exit(7);", /exited with code: 7/],
])("under %s placement, a worker that does `%s` ends the run with a message", (placement, fault, cause) => {
  const { status, stderr, stdout } = runWithFault(placement, fault);
  expect(stderr).toMatch(/the run failed on (worker \d|a worker)/);
  expect(stderr).toMatch(cause);
  expect(stderr).not.toMatch(/^\s+at /m);
  expect([status, stdout]).toEqual([1, ""]);
});
