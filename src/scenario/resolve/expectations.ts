/** `expect`: which tenants each claim is about, and its limits in the metric's own unit. */
import type { Place } from "../document/place.js";
import { LIMITS } from "../limits.js";
import type { Expectation } from "../scenario.js";
import { parseBound } from "../schema/metric.js";
import type { ScenarioInput, WrittenExpectation } from "../schema/scenario.js";
import { quote, suggestAmong, withCommas } from "../wording.js";
import { given, type Resolved } from "./context.js";

/** What a host and each of its tenants answer to: the name as written, and that of the copy. */
export interface HostNames {
  readonly names: readonly string[];
  readonly tenants: readonly (readonly string[])[];
}

const NAMES_CONSIDERED = 1000;

export function resolveExpectations(
  written: readonly WrittenExpectation[],
  hosts: readonly HostNames[],
  list: Place,
): Resolved<Expectation[], ScenarioInput["expect"]> {
  let judgements = 0;
  const value = written.map((claim, index) => {
    const place = list.at(index);
    const { tenant, host, metric } = claim;
    const [below, above] = (["below", "above"] as const).map((key) => {
      const bound = claim[key];
      return bound === undefined ? undefined : place.at(key).blame(() => parseBound(metric, bound));
    });
    if (below === undefined && above === undefined)
      throw place.error("there is no limit", "add `below:` or `above:`");
    if (below !== undefined && above !== undefined && above >= below) {
      throw place.error("no value is both above and below these limits", "make `above` the smaller one");
    }
    const subjects = subjectsOf(claim, hosts, place);
    judgements += subjects.length;
    if (judgements > LIMITS.values) {
      throw place.error(
        `the claims judge over ${withCommas(LIMITS.values)} tenants in all`,
        "name a host or a tenant",
      );
    }
    return given({ tenant, host, subjects, metric, below, above });
  });
  const document = written.map((claim) => given({ ...claim, metric: claim.metric.text }));
  return { value, document };
}

function subjectsOf({ host, tenant }: WrittenExpectation, hosts: readonly HostNames[], place: Place) {
  const matches = (wanted: string | undefined, names: readonly string[]) =>
    wanted === undefined || names.includes(wanted);
  const subjects: { host: number; tenant: number }[] = [];
  for (const [hostIndex, { names, tenants }] of hosts.entries()) {
    if (!matches(host, names)) continue;
    for (const [tenantIndex, tenantNames] of tenants.entries()) {
      if (matches(tenant, tenantNames)) subjects.push({ host: hostIndex, tenant: tenantIndex });
    }
  }
  if (subjects.length > 0) return subjects;

  const unknown = (key: string, name: string, known: readonly string[]) =>
    place
      .at(key)
      .error(
        `there is no ${key} ${quote(name)}`,
        suggestAmong(name, [...new Set(known)].slice(0, NAMES_CONSIDERED)),
      );
  const chosen = hosts.filter(({ names }) => matches(host, names));
  if (host !== undefined && chosen.length === 0)
    throw unknown(
      "host",
      host,
      hosts.flatMap(({ names }) => names),
    );
  const tenantNames = chosen.flatMap(({ tenants }) => tenants.flat());
  if (tenant !== undefined && tenantNames.length > 0) throw unknown("tenant", tenant, tenantNames);
  throw place.at("host").error("this host has no tenant to judge", "name another host");
}
