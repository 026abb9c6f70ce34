/** A job as fio options, with every default filled in. Reading them back gives the same job. */
import type { BlockSizes, Extent, Job, PerDirection, RandomDistribution } from "../job.js";
import { canPoll } from "./job/engine.js";
import type { Range } from "./job/range.js";
import { formatSize, formatTime } from "./numbers.js";

type Written = string | number;

export function describeJob(job: Job): Record<string, Written> {
  const modifier = job.rw_skip === 0 ? job.rw_run : size(job.rw_skip);
  const options: Record<string, Written | boolean | undefined> = {
    name: job.name,
    device: job.device,
    directory: paths(job.directory),
    filename: paths(job.filename),
    filename_format: job.filename_format,
    nrfiles: job.nrfiles,
    filesize: job.filesize && span(job.filesize, size),
    size: job.size && extent(job.size),
    offset: extent(job.offset),
    offset_increment: extent(job.offset_increment),
    offset_align: size(job.offset_align),

    rw: job.rw_skip === 0 && job.rw_run === 1 ? job.rw : `${job.rw}:${modifier}`,
    rw_sequencer: job.rw_sequencer,
    rwmixread: job.rwmixread,
    percentage_random: pair(job.percentage_random, (percent) => percent),
    bs: pair(job.bs, ({ min, max, split }) => (min === max && split.length === 0 ? size(min) : "")),
    bsrange: pair(job.bs, (sizes) => (sizes.min < sizes.max && !sizes.split.length ? span(sizes, size) : "")),
    bssplit: pair(job.bs, sizeSplit),
    blockalign: pair(job.blockalign, (bytes) => (bytes === 0 ? "" : size(bytes))),
    io_size: job.io_size && extent(job.io_size),
    number_ios: job.number_ios,
    loops: job.loops,
    time_based: job.time_based,
    file_service_type: job.file_service_type + (job.file_service_run === 1 ? "" : `:${job.file_service_run}`),
    random_distribution: distribution(job.random_distribution),
    random_generator: job.random_generator,
    norandommap: job.norandommap,
    randrepeat: job.randrepeat,
    allrandrepeat: job.allrandrepeat,
    randseed: job.randseed,

    rate: pair(job.rate, size),
    rate_iops: pair(job.rate_iops, (iops) => iops),
    rate_process: job.rate_process,
    rate_ignore_thinktime: job.rate_ignore_thinktime,
    thinktime: time(job.thinktime),
    thinktime_spin: time(job.thinktime_spin),
    thinktime_blocks: job.thinktime_blocks,
    thinktime_blocks_type: job.thinktime_blocks_type,
    runtime: time(job.runtime),
    ramp_time: time(job.ramp_time),
    startdelay: span(job.startdelay, time),

    ioengine: job.ioengine,
    direct: true,
    // fio itself refuses these two on an engine that lacks them.
    hipri: canPoll(job.ioengine) ? job.hipri : undefined,
    hipri_percentage: job.ioengine === "pvsync2" ? job.hipri_percentage : undefined,
    iodepth: job.iodepth,
    iodepth_batch_submit: job.iodepth_batch_submit,
    iodepth_batch_complete_min: job.iodepth_batch_complete_min,
    iodepth_batch_complete_max: job.iodepth_batch_complete_max,
    iodepth_low: job.iodepth_low,

    numjobs: job.numjobs,
    cpus_allowed: cpuList(job.cpus_allowed),
    cpus_allowed_policy: job.cpus_allowed_policy,
    nice: job.nice,
    stonewall: job.stonewall,
    wait_for: job.wait_for,
    new_group: job.new_group,
    group_reporting: job.group_reporting,
    percentile_list: job.percentile_list.join(":"),
    clat_percentiles: job.clat_percentiles,
    lat_percentiles: job.lat_percentiles,
  };

  const described: Record<string, Written> = {};
  for (const [name, value] of Object.entries(options)) {
    if (value === undefined || value === "") continue;
    described[name] = typeof value === "boolean" ? Number(value) : value;
  }
  return described;
}

function size(bytes: number): Written {
  return formatSize(bytes);
}

function time(ns: number): Written {
  return ns === 0 ? 0 : formatTime(ns);
}

function extent(part: Extent): Written {
  return "bytes" in part ? size(part.bytes) : `${part.percent}%`;
}

function span({ min, max }: Range, write: (end: number) => Written): Written {
  return min === max ? write(min) : `${write(min)}-${write(max)}`;
}

function pair<T>(values: PerDirection<T>, write: (value: T) => Written): Written {
  const [forReads, forWrites] = values.map(write);
  return forReads === forWrites ? forReads : `${forReads},${forWrites}`;
}

function paths(list: readonly string[]): string {
  return list.map((path) => path.replaceAll(":", "\\:")).join(":");
}

function sizeSplit({ split }: BlockSizes): string {
  return split.map(({ bytes, percent }) => `${size(bytes)}/${percent}`).join(":");
}

function distribution(chosen: RandomDistribution): string {
  if (chosen.kind === "random") return chosen.kind;
  if (!("zones" in chosen)) {
    return [chosen.kind, chosen.parameter, chosen.center].filter((part) => part !== undefined).join(":");
  }
  const zones = pair(chosen.zones, (list) =>
    list.map((zone) => `${zone.access}/${size(zone.size)}`).join(":"),
  );
  return `${chosen.kind}:${zones}`;
}

function cpuList(cpus: readonly number[]): string {
  const runs: { min: number; max: number }[] = [];
  for (const cpu of cpus) {
    const run = runs.at(-1);
    if (run?.max === cpu - 1) run.max = cpu;
    else runs.push({ min: cpu, max: cpu });
  }
  return runs.map((run) => span(run, String)).join(",");
}
