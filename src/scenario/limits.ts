/** Bounds on a scenario. They lie well above real use, and keep a slip from exhausting memory. */
export const LIMITS = {
  /** Of one YAML or JSON file. A line such as `key: value` has about eight. */
  tokens: 500_000,
  /** Hosts, devices, tenants and jobs that are written out, not copied by `count`. */
  parts: 20_000,
  /** Counted with every alias written out. */
  values: 1_000_000,
  nesting: 32,
  nameLength: 255,
  hosts: 100_000,
  cpusPerHost: 4096,
  /** Of a host that is sized to fit its jobs. */
  defaultCpus: 256,
  devicesPerHost: 256,
  expectations: 1000,
} as const;

/** Summed over every host, with each `count` expanded. */
export const TOTAL_LIMITS = {
  hosts: LIMITS.hosts,
  CPUs: 2 ** 18,
  threads: 2 ** 18,
  devices: 2 ** 18,
  "hardware queues": 2 ** 20,
  "open files": 2 ** 21,
  dies: 2 ** 25,
  "I/Os in flight": 2 ** 24,
} as const;
