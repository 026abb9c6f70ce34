/** Puts the actors' reports together as a `Result`. */

import { joinHashes } from "../engine/digest.js";
import { MICROSECOND, type Nanos, NEVER, SECOND } from "../engine/time.js";
import type { HardwareQueueReport } from "../model/block/hardware-queue.js";
import type { CpuReport, ThreadReport } from "../model/cpu/cpu.js";
import type { HostPlan, TenantPlan, ThreadPlan } from "../model/host-plan.js";
import { Model } from "../model/model.js";
import type { TenantReport } from "../model/tenant/tenant.js";
import type { JobReport } from "../model/workload/job-stats.js";
import type { Execution } from "../runtime/execute.js";
import { DEFAULT_PERCENTILES } from "../scenario/job.js";
import type { Scenario } from "../scenario/scenario.js";
import { describeDevice, sumOf } from "./device-result.js";
import { judge } from "./expect.js";
import { mainOptionsOf } from "./job-options.js";
import { latencyBuckets } from "./latency-buckets.js";
import { type HostResult, type JobResult, RESULT_VERSION, type Result, type TenantResult } from "./result.js";
import { type PercentileSettings, WorkTotals } from "./work-totals.js";

/** fio's default list, whatever the tenant's jobs ask for. */
const TENANT_PERCENTILES: PercentileSettings = {
  percentile_list: DEFAULT_PERCENTILES,
  clat_percentiles: true,
  lat_percentiles: false,
};

export function buildResult(scenario: Scenario, execution: Execution): Result {
  const model = new Model(scenario);
  const hosts = scenario.hosts.map((_, index) => new HostReports(model.planHost(index), execution));
  return {
    version: RESULT_VERSION,
    seed: scenario.seed,
    virtual_ns: hosts.reduce((latest, host) => Math.max(latest, host.endNs()), 0),
    digest: joinHashes(execution.actors.map(({ hash }) => hash)),
    engine: {
      events: execution.events,
      wall_ms: Math.round(execution.wallMs * 10) / 10,
      workers: execution.workers,
      transport: execution.transport,
      remote_messages: execution.remoteMessages,
      windows: execution.windows,
    },
    jobs: hosts.flatMap((host) => host.plan.tenants.flatMap((tenant) => host.describeJobs(tenant))),
    hosts: hosts.map((host) => host.describe()),
    events: [],
    expect: scenario.expect.flatMap((expectation) =>
      expectation.subjects.map((subject) => {
        const host = hosts[subject.host];
        const tenant = host.plan.tenants[subject.tenant];
        return judge(expectation, host.plan.name, tenant.name, host.tenantTotals(tenant));
      }),
    ),
  };
}

class HostReports {
  private readonly cpus: readonly CpuReport[];
  /** By id. A thread that had not started when the run ended has none. */
  private readonly threads: (ThreadReport<JobReport> | undefined)[] = [];

  constructor(
    readonly plan: HostPlan,
    private readonly execution: Execution,
  ) {
    this.cpus = Array.from({ length: plan.topology.count }, (_, cpu) =>
      this.reportOf<CpuReport>(plan.firstCpu + cpu),
    );
    for (const thread of this.cpus.flatMap(({ threads }) => threads)) {
      this.threads[thread.id] = thread as ThreadReport<JobReport>;
    }
  }

  endNs(): Nanos {
    return Math.min(this.lastExitNs(this.plan.threads), this.plan.measured.toNs);
  }

  describe(): HostResult {
    const { plan } = this;
    const devices = plan.devices.map((device) =>
      describeDevice(
        device,
        device.hardwareQueues.map(({ actor }) => this.reportOf<HardwareQueueReport>(actor)),
        this.cpus.map(({ queues }) => queues[device.index]),
      ),
    );
    return {
      name: plan.name,
      cpus: plan.topology.count,
      vmstat: {
        pgpgin: Math.floor(sumOf(devices, ({ stat }) => stat.read_sectors) / 2),
        pgpgout: Math.floor(sumOf(devices, ({ stat }) => stat.write_sectors) / 2),
      },
      meminfo: { MemTotal: Math.floor(plan.memoryBytes / 1024) },
      devices,
      tenants: plan.tenants.map((tenant) => this.describeTenant(tenant)),
    };
  }

  /** As in `__show_run_stats`, a thread under `group_reporting` joins the entry before it, within its group. */
  describeJobs(tenant: TenantPlan): JobResult[] {
    const entries: { groupid: number; threads: ThreadPlan[] }[] = [];
    let groupid = 0;
    for (const thread of tenant.threads) {
      const { job, clone } = thread.files;
      const previous = entries.at(-1);
      if (previous && clone === 0 && (job.stonewall || job.new_group)) groupid++;
      if (previous?.groupid === groupid && job.group_reporting) previous.threads.push(thread);
      else entries.push({ groupid, threads: [thread] });
    }
    return entries.map(({ groupid, threads }) => {
      const { job } = threads[0].files;
      const totals = this.totals(threads, job, "longest");
      return {
        jobname: job.name,
        groupid,
        host: this.plan.name,
        tenant: tenant.name,
        error: 0,
        elapsed: Math.ceil(totals.runtimeNs / SECOND),
        "job options": mainOptionsOf(job),
        ...totals.describe(),
        ...latencyBuckets(totals.directions.all.completion),
      };
    });
  }

  tenantTotals(tenant: TenantPlan): WorkTotals {
    return this.totals(tenant.threads, TENANT_PERCENTILES, "whole");
  }

  private describeTenant(tenant: TenantPlan): TenantResult {
    const totals = this.tenantTotals(tenant);
    const { throttling } = this.reportOf<TenantReport>(tenant.actor);
    const micros = (ns: Nanos): number => Math.floor(ns / MICROSECOND);
    return {
      name: tenant.name,
      state: this.lastExitNs(tenant.threads) < this.plan.measured.toNs ? "done" : "running",
      ...totals.describe(),
      mixed: totals.describeDirection(totals.directions.all),
      cpu_stat: {
        usage_usec: micros(totals.cpuNs),
        user_usec: micros(totals.userNs),
        system_usec: micros(totals.cpuNs - totals.userNs),
        nr_periods: throttling?.periods ?? 0,
        nr_throttled: throttling?.throttledPeriods ?? 0,
        throttled_usec: micros(throttling?.throttledNs ?? 0),
      },
      memory_stat: {},
    };
  }

  private totals(
    threads: readonly ThreadPlan[],
    settings: PercentileSettings,
    span: "longest" | "whole",
  ): WorkTotals {
    const reports = threads.flatMap(({ id }) => this.threads[id] ?? []);
    return new WorkTotals(reports, this.plan.measured.toNs, settings, span);
  }

  private lastExitNs(threads: readonly ThreadPlan[]): Nanos {
    return threads.reduce((latest, { id }) => Math.max(latest, this.threads[id]?.program.endNs ?? NEVER), 0);
  }

  private reportOf<Report>(actor: number): Report {
    return this.execution.actors[actor].report as Report;
  }
}
