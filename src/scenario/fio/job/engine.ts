/** How a job hands its I/Os to the kernel, with the depths that fio ends up using. */

import { describeOrigin, InputError } from "../../input-error.js";
import type { IoEngine, JobEngine } from "../../job.js";
import { isAsync } from "../../layout/job-shape.js";
import type { Notice } from "../../wording.js";
import { LIMITS } from "../limits.js";
import { integer, switchedOn } from "../numbers.js";
import { each } from "../options/spec.js";
import type { Settings } from "../settings.js";
import type { Value } from "../value.js";

const ENGINES = ["sync", "psync", "pvsync", "pvsync2", "libaio", "io_uring"] as const;
const LIBAIO_ALIASES = ["aio", "linuxaio"];
const MEMORY_ENGINES = ["mmap", "anon"];
const OTHER_ENGINES = each(`
  vsync posixaio solarisaio windowsaio io_uring_cmd splice netsplice sg null net cpuio exec rdma rbd rados
  librpma_apm_client librpma_apm_server librpma_gpspm_client librpma_gpspm_server e4defrag falloc ftruncate
  filecreate filestat filedelete gfapi gfapi_async libhdfs libiscsi libcufile libzbc mtd pmemblk libpmem
  dev-dax ime_psync ime_psyncv ime_aio http nbd dfs nfs xnvme external`);

export function canPoll(ioengine: string): boolean {
  return ioengine === "pvsync2" || ioengine === "io_uring";
}

export function readEngine(settings: Settings, notice: Notice): JobEngine {
  const ioengine = engineOf(settings.last("ioengine"));
  const wantsPolling = settings.read("hipri", switchedOn) ?? false;
  if (wantsPolling && !canPoll(ioengine)) {
    notice(`hipri has no effect with ioengine=${ioengine}, which cannot poll; pvsync2 and io_uring can`);
  }
  const share = settings.read("hipri_percentage", (value) => integer(value, 1, 100)) ?? 100;
  if (share !== 100 && ioengine !== "pvsync2") {
    notice(`hipri_percentage has no effect with ioengine=${ioengine}; only pvsync2 takes it`);
  }
  return {
    ioengine,
    hipri: wantsPolling && canPoll(ioengine),
    hipri_percentage: ioengine === "pvsync2" ? share : 100,
    ...readDepths(settings, ioengine, notice),
  };
}

export function assertDirect(settings: Settings, jobName: string): void {
  const choices = settings
    .among("direct", "buffered")
    .map(({ spec, value }) => switchedOn(value) === (spec.name === "direct"));
  if (choices.at(-1)) return;
  const why = choices.length === 0 ? " (fio's default)" : "";
  throw new InputError(
    `job "${jobName}" uses buffered I/O${why}, which is not modelled yet`,
    "add direct=1",
    settings.originOf("direct", "buffered"),
  );
}

function engineOf(value?: Value): IoEngine {
  if (!value) return "psync";
  if (LIBAIO_ALIASES.includes(value.text)) return "libaio";
  if (MEMORY_ENGINES.includes(value.text)) {
    value.fail("this engine is not modelled yet", "use ioengine=psync and add direct=1");
  }
  if (OTHER_ENGINES.includes(value.wordAndArgument()[0].text)) {
    value.fail("this engine is not modelled", `use one of ${ENGINES.join(", ")}`);
  }
  return value.oneOf(ENGINES);
}

type Depths = Omit<JobEngine, "ioengine" | "hipri" | "hipri_percentage">;

function readDepths(settings: Settings, ioengine: IoEngine, notice: Notice): Depths {
  const written = settings.read("iodepth", (value) => integer(value, 1, LIMITS.iodepth)) ?? 1;
  const asked = isAsync({ ioengine }) ? written : 1;
  // fio sizes an io_uring in powers of two and fills it, but has by then set the other depths.
  const iodepth = ioengine === "io_uring" ? 2 ** (32 - Math.clz32(asked - 1)) : asked;
  if (iodepth !== written) {
    const why = iodepth < written ? "waits for each I/O" : "rounds it up to a power of two";
    const where = describeOrigin(settings.originOf("iodepth"));
    notice(`${where}: iodepth=${written} is ${iodepth} in effect: as in fio, ioengine=${ioengine} ${why}`);
  }

  const atMostAsked = (depth: number): number => (depth === 0 ? asked : Math.min(depth, asked));
  const completeMin = settings.read("iodepth_batch_complete_min", integer) ?? 1;
  const completeMax = settings.read("iodepth_batch_complete_max", integer) ?? 0;
  return {
    iodepth,
    iodepth_batch_submit: atMostAsked(settings.read("iodepth_batch_submit", integer) ?? 1),
    iodepth_batch_complete_min: Math.min(completeMin, iodepth),
    iodepth_batch_complete_max: Math.min(Math.max(completeMin, completeMax), iodepth),
    iodepth_low: atMostAsked(settings.read("iodepth_low", integer) ?? 0),
  };
}
