/**
 * Options that are accepted and ignored. They change neither which I/Os a job issues nor when, beyond
 * the small CPU cost of fio's own bookkeeping, which is a constant in the model.
 */
import { each, type OptionSpec, spec } from "./spec.js";

export const COMMAND_OPTIONS = ["exec_prerun", "exec_postrun"];

const NAMES_BY_REASON: Record<string, string> = {
  "commands are never run": COMMAND_OPTIONS.join(" "),
  "fio's logs are not written": `
    write_bw_log? write_lat_log? write_iops_log? write_hist_log? write_iolog per_job_logs log_entries
    log_avg_msec log_hist_msec log_hist_coarseness log_max_value log_offset log_prio log_compression
    log_compression_cpus log_store_compressed log_unix_epoch log_alternate_epoch
    log_alternate_epoch_clock_id`,
  "it only shapes fio's report": `
    description bwavgtime iopsavgtime slat_percentiles significant_figures disk_util unit_base
    unified_rw_reporting block_error_percentiles`,
  "every I/O is timed, in virtual time": `
    clocksource gtod_reduce gtod_cpu disable_lat disable_clat disable_slat
    disable_bw_measurement|disable_bw`,
  "emulated I/O carries no data": `
    zero_buffers? refill_buffers? scramble_buffers buffer_pattern buffer_compress_percentage
    buffer_compress_chunk dedupe_percentage dedupe_global dedupe_mode dedupe_working_set_percentage`,
  "fio's own memory and processes are not modelled": `
    mem|iomem iomem_align|mem_align hugepage-size lockmem gpu_dev_id thread? uid gid softrandommap`,
  "files exist, in one piece, before the run starts": `
    fallocate overwrite create_serialize create_fsync create_on_open allow_file_create
    allow_mounted_write unlink unlink_each_loop unique_filename write_hint`,
  "direct I/O bypasses the page cache": "invalidate fadvise_hint pre_read uncached end_fsync",
  "an engine's cost for each I/O is a constant": "fixedbufs? registerfiles? nonvectored userspace_reap?",
  "the scheduler none ignores I/O priorities": `
    prio prioclass cmdprio cmdprio_class cmdprio_percentage cmdprio_bssplit`,
  "fio too ignores it, outside its tiobench profile": "threads",
  "no I/O fails": "continue_on_error ignore_error error_dump exitall_on_error?",
  "it only tunes verify": `
    do_verify verifysort verifysort_nr verify_interval verify_offset verify_fatal verify_dump
    verify_async verify_async_cpus verify_backlog verify_backlog_batch experimental_verify
    verify_state_load verify_state_save trim_verify_zero trim_backlog trim_backlog_batch`,
  "it only tunes read_iolog": `
    read_iolog_chunked replay_no_stall replay_redirect replay_scale replay_align replay_time_scale
    replay_skip merge_blktrace_scalars merge_blktrace_iters`,
  "it only tunes zonemode": `
    zonecapacity zonerange zoneskip read_beyond_wp max_open_zones job_max_open_zones
    ignore_zone_limits zone_reset_threshold zone_reset_frequency`,
  "it only tunes an option that is refused": `
    rate_cycle|ratecycle latency_window latency_percentile latency_run exit_what cgroup_nodelete
    flow_id flow_sleep flow_watermark steadystate_duration|ss_dur steadystate_ramp_time|ss_ramp`,
};

export const NO_EFFECT: readonly OptionSpec[] = Object.entries(NAMES_BY_REASON).flatMap(([reason, list]) =>
  each(list).map((names) => spec(names, "no-effect", `No effect: ${reason}.`)),
);
