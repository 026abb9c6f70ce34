/** From a document that fits the schema to a scenario: the checks and defaults that span several keys. */
import type { Place } from "../document/place.js";
import { defaultName, namesOfCopies } from "../names.js";
import type { Host, Scenario } from "../scenario.js";
import type { ScenarioInput, WrittenScenario } from "../schema/scenario.js";
import type { OpenedSource } from "../source/opened-source.js";
import { formatTime } from "../units.js";
import type { Notice } from "../wording.js";
import { type Context, given, type Resolved, Totals, UniqueNames } from "./context.js";
import { type HostNames, resolveExpectations } from "./expectations.js";
import { resolveHost } from "./host.js";
import { noticeIdleMethod } from "./polling-notices.js";

export function resolveScenario(
  written: WrittenScenario,
  root: Place,
  source: OpenedSource,
  notice: Notice,
): Resolved<Scenario, ScenarioInput> {
  const { version, seed, warmup, duration } = written;
  if (warmup + (duration ?? 0) > Number.MAX_SAFE_INTEGER) {
    throw root
      .at("duration")
      .error("with the warm-up, this is too long", "virtual time ends at 2^53 ns, or 104 days");
  }
  const hasDuration = duration !== undefined;
  const context: Context = { source, notice, hasDuration, totals: new Totals(), inertKeys: new Set() };

  const uniqueNames = new UniqueNames("hosts");
  const hosts: Host[] = [];
  const hostNames: HostNames[] = [];
  const hostDocuments = written.hosts.map((host, index) => {
    const place = root.at("hosts", index);
    const name = host.name ?? defaultName("hosts", index);
    const { value, document, tenantNames } = resolveHost(host, name, place, context);
    const copies = namesOfCopies(name, host.count);
    uniqueNames.claim([name, ...copies], place);
    for (const copy of copies) {
      hosts.push({ ...value, name: copy });
      hostNames.push({ names: [name, copy], tenants: tenantNames });
    }
    return document;
  });
  if (hosts.every((host) => host.tenants.length === 0)) {
    const fix = "give a host `tenants: [{jobs: [{rw: randread, size: 1g, direct: 1}]}]`";
    throw root.at("hosts").error("there is no job to run", fix);
  }
  const expect = resolveExpectations(written.expect, hostNames, root.at("expect"));

  if (source.content.kind === "scenario") noticeIdleMethod(hosts, root, notice);
  if (context.inertKeys.size > 0) {
    notice(`accepted, but with no effect on direct I/O: ${[...context.inertKeys].join(", ")}`);
  }
  return {
    value: given({ seed, warmupNs: warmup, durationNs: duration, hosts, expect: expect.value }),
    document: given({
      version,
      seed,
      warmup: formatTime(warmup),
      duration: hasDuration ? formatTime(duration) : undefined,
      hosts: hostDocuments,
      expect: expect.document,
    }),
  };
}
