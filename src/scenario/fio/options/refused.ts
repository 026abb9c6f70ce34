/**
 * Options that could change a result and are not modelled. Ignoring one would give a wrong answer with
 * a straight face, so it is refused, unless it does nothing in the job at hand.
 */

import type { Job } from "../../job.js";
import { mayWrite } from "../../layout/job-shape.js";
import { directionsOf } from "../job/directions.js";
import { integer } from "../numbers.js";
import type { Value } from "../value.js";
import { each, type JobContext, type OptionSpec, type Refusal, spec } from "./spec.js";

type Inert = NonNullable<Refusal["isInert"]>;

const zero = (value: Value): boolean => /^0+[a-z]*(,0*)*$/i.test(value.text);

function is(...words: string[]): Inert {
  return (value) => words.includes(value.text);
}

function zeroOr(test: (job: Job) => boolean): Inert {
  return (value, { job }) => zero(value) || test(job);
}

const zeroOrNoWrites = zeroOr((job) => !mayWrite(job));

function isOff(name: string, { settings }: JobContext): boolean {
  const value = settings.last(name);
  return value === undefined || zero(value);
}

/** With `do_verify=0`, writes get checksums that nothing reads back. */
function neverVerifies(context: JobContext): boolean {
  const skipsPass = context.settings.has("do_verify") && isOff("do_verify", context);
  return skipsPass && isOff("verify_backlog", context);
}

function allEndTogether({ jobs }: JobContext): boolean {
  if (jobs.length === 1 && jobs[0].numjobs === 1) return true;
  const end = (job: Job): number => job.startdelay.min + job.ramp_time + job.runtime;
  const endsOnTime = (job: Job): boolean =>
    job.time_based && !job.number_ios && !job.wait_for && job.startdelay.min === job.startdelay.max;
  return jobs.every((job) => endsOnTime(job) && end(job) === end(jobs[0]));
}

function refuse(list: string, problem: string, fix: string, isInert?: Inert): OptionSpec[] {
  return each(list).map((names) => spec(names, "refused", `Refused: ${problem}.`, { problem, fix, isInert }));
}

const REMOVE = "remove it";

export const REFUSED: readonly OptionSpec[] = [
  refuse(
    "fsync fdatasync write_barrier sync_file_range fsync_on_close",
    "flushes are not modelled yet",
    "remove it to emulate the writes alone",
    zeroOrNoWrites,
  ),
  refuse(
    "sync",
    "synchronous writes are not modelled yet",
    "remove it to emulate plain direct writes",
    (value, context) => value.text === "none" || zeroOrNoWrites(value, context),
  ),
  refuse("atomic", "atomic writes are not modelled", "write direct=1 instead", zero),
  refuse("trim_percentage", "trim is not modelled yet", REMOVE, zero),
  refuse("ioscheduler", "I/O schedulers are not modelled yet", REMOVE, is("none", "noop")),
  refuse(
    "read_iolog merge_blktrace_file",
    "replaying a trace is not modelled yet",
    "describe the load with rw, bs and rate_iops",
  ),
  refuse(
    "verify",
    "reading data back to verify it is not modelled",
    "remove it, or add do_verify=0",
    (value, context) => zero(value) || neverVerifies(context),
  ),
  refuse(
    "verify_pattern",
    "it turns verify on, which is not modelled",
    "remove it, or add verify=0",
    (_, context) => context.settings.has("verify") || neverVerifies(context),
  ),
  refuse("verify_only?", "reading data back to verify it is not modelled", "use rw=read", zero),
  refuse("zonemode zonesize", "zones are not modelled", "use offset and size", is("none", "0")),
  refuse("opendir", "nothing on the real machine is opened", "use nrfiles and filesize"),
  refuse("create_only", "files need no laying out, so the job would do nothing", "remove the job", zero),
  refuse("fill_device|fill_fs", "file systems are not modelled", "use size=100% on a /dev/… filename", zero),
  refuse("file_append", "growing a file is not modelled", "use offset", zero),
  refuse("lockfile", "file locks are not modelled", REMOVE, is("none")),
  refuse(
    "openfiles",
    "a limit on open files is not modelled",
    "remove it, or use file_service_type=sequential",
    (value, { job }) => zero(value) || integer(value) >= job.nrfiles,
  ),
  refuse(
    "bs_unaligned|blocksize_unaligned?",
    "direct I/O cannot have unaligned sizes",
    REMOVE,
    zeroOr((job) => directionsOf(job).every((direction) => job.bs[direction].min === job.bs[direction].max)),
  ),
  refuse("bs_is_seq_rand", "sizes by kind of seek are not modelled", "use two jobs", zero),
  refuse(
    "serialize_overlap",
    "holding back overlapping writes is not modelled",
    REMOVE,
    zeroOr((job) => !mayWrite(job) || job.iodepth === 1),
  ),
  refuse("io_submit_mode", "submitting from helper threads is not modelled", REMOVE, is("inline")),
  refuse(
    "sqthread_poll? force_async",
    "submitting from kernel threads is not modelled",
    "remove it; hipri alone polls for completions",
    zero,
  ),
  refuse("sqthread_poll_cpu", "it turns sqthread_poll on, which is not modelled", REMOVE, (_, context) =>
    isOff("sqthread_poll", context),
  ),
  refuse("nowait", "I/O that fails when it would block is not modelled", REMOVE, zero),
  refuse(
    "thinktime_iotime",
    "pauses by the clock are not modelled",
    "use thinktime_blocks",
    zeroOr((job) => job.thinktime === 0),
  ),
  refuse(
    "rate_min|ratemin rate_iops_min max_latency",
    "ending a job that is too slow is not modelled",
    "remove it, and state the bound under expect in a scenario",
    zero,
  ),
  refuse("latency_target", "the search for a depth is not modelled", "try several values of iodepth", zero),
  refuse("steadystate|ss", "ending at a steady state is not modelled", "use runtime alone", (_, context) =>
    isOff("steadystate_duration", context),
  ),
  refuse("flow", "keeping jobs in proportion is not modelled", "use rate_iops or rwmixread", zero),
  refuse(
    "exitall?",
    "ending all jobs with the first is not modelled",
    "remove it, or give every job time_based and the same runtime",
    (value, context) => zero(value) || allEndTogether(context),
  ),
  refuse("stats", "leaving a job out of the results is not modelled", REMOVE, is("1")),
  refuse("cgroup cgroup_weight", "a job cannot make a cgroup", "make the job a tenant of a scenario"),
  refuse("numa_cpu_nodes", "placing a job by node is not modelled", "name the node's CPUs in cpus_allowed"),
  refuse("numa_mem_policy", "memory placement is not modelled yet", REMOVE, is("default", "local")),
  refuse("profile", "fio's built-in workloads are not modelled", "to choose an SSD, use --profile"),
  refuse("percentage_sequential", "fio no longer takes it", "use percentage_random"),
  refuse("rwmixcycle", "fio no longer takes it", REMOVE),
].flat();

/** Kept apart, because fio knows these names only once their engine is loaded. */
export const OF_OTHER_ENGINES: readonly OptionSpec[] = refuse(
  `arguments bindname busy_poll busy_wait_polling chunk_size|chunck_size clientname clustername cmd_type
  conf cont cpuchunks cpuload cpumode cuda_io direct_write_to_pmem donorname exit_on_io_done gpu_dev_ids
  grace_time hdfs_use_direct hdfsdirectory hostname http_host http_mode http_pass http_s3_key
  http_s3_keyid http_s3_region http_s3_sse_customer_algorithm http_s3_sse_customer_key
  http_s3_storage_class http_swift_auth_token http_user http_verbose https initiator inplace interface
  listen? mss namenode nfs_url no_completion_thread? nodelay object_class pingpong? pool port program
  protocol|proto rbdname readfua serverip sg_write_mode single_instance skip_bad stat_type std_redirect
  stream_id svcl thp touch_objects ttl uri verb window_size writefua xnvme_admin xnvme_async xnvme_be
  xnvme_dev_nsid xnvme_iovec? xnvme_sync volume brick single-instance`,
  "it belongs to an I/O engine that is not modelled",
  REMOVE,
);
