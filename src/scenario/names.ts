/** What things are called when the scenario does not say, and what `count` calls its copies. */

export const NAMED_LISTS = ["hosts", "tenants", "jobs", "devices"] as const;
export type NamedList = (typeof NAMED_LISTS)[number];

export function defaultName(list: NamedList, index: number): string {
  return list === "devices" ? `nvme${index}n1` : `${list.slice(0, -1)}${index}`;
}

export function namesOfCopies(name: string, count: number): string[] {
  return count === 1 ? [name] : Array.from({ length: count }, (_, index) => `${name}-${index}`);
}
