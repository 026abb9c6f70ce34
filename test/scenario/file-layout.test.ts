import { describe, expect, test } from "vitest";
import { deviceNameOf, devicesNamedBy, layOutFiles } from "../../src/scenario/file-layout.js";
import { InputError } from "../../src/scenario/input-error.js";
import type { Job } from "../../src/scenario/job.js";
import { deviceOf, hostOf, jobOf, KiB, MiB, TiB, threadsOf } from "../model/workload/pattern/jobs.js";

const TWO_DEVICES = [deviceOf("nvme0n1", 100 * MiB), deviceOf("nvme1n1", 8 * MiB, 4096)];

function filesOf(job: Job) {
  return layOutFiles(hostOf([[job]], TWO_DEVICES))[0].flatMap((thread) => thread.files);
}

describe("where files lie", () => {
  test("threads come in fio's order, and their files follow one another on the first device", () => {
    const threads = threadsOf(jobOf("size=1m numjobs=3", "a"), jobOf("size=10k nrfiles=2", "b"));
    expect(threads.map(({ threadNumber, clone }) => [threadNumber, clone])).toEqual([
      [1, 0],
      [2, 1],
      [3, 2],
      [4, 0],
    ]);
    expect(threads.flatMap(({ files }) => files.map((file) => [file.name, file.deviceOffset]))).toEqual([
      ["a.0.0", 0],
      ["a.2.0", MiB],
      ["a.1.0", 2 * MiB],
      ["b.0.0", 3 * MiB],
      ["b.0.1", 3 * MiB + 8 * KiB],
    ]);
  });

  test("jobs that name one file share it, and it is as large as its largest user needs", () => {
    const jobs = ["filename=data size=1m", "size=1m", "filename=./data size=3m"].map((options) =>
      jobOf(options),
    );
    expect(threadsOf(...jobs).map(({ files }) => files[0].deviceOffset)).toEqual([0, 3 * MiB, 0]);
  });

  test("tenants share devices, but not files", () => {
    const jobs = [jobOf("filename=data size=1m"), jobOf("filename=/dev/nvme0n1")];
    const offsets = layOutFiles(hostOf([jobs, jobs])).map((threads) =>
      threads.map((t) => t.files[0].deviceOffset),
    );
    expect(offsets).toEqual([
      [0, 0],
      [MiB, 0],
    ]);
  });

  test("clones take the directories in turn", () => {
    const names = filesOf(jobOf("size=1m numjobs=3 directory=x:y filename_format=$JobName-$jobnum"));
    expect(names.map(({ name }) => name)).toEqual(["x/job-0", "x/job-2", "y/job-1"]);
  });

  test("device, or a name under /dev, picks another device", () => {
    expect(filesOf(jobOf("size=1m device=nvme1n1"))).toMatchObject([{ device: 1, size: MiB }]);
    expect(filesOf(jobOf("filename=/dev/nvme1n1p2"))).toMatchObject([{ device: 1, length: 8 * MiB }]);
    expect(filesOf(jobOf("", "/dev/nvme1n1"))).toMatchObject([{ device: 1, length: 8 * MiB }]);
  });

  test.each([
    ["/dev/nvme0n1", "nvme0n1"],
    ["/dev/nvme10n2p3", "nvme10n2"],
    ["/dev/sdab12", "sdab"],
    ["/dev/md0", "md0"],
    ["/dev/mapper/data", "data"],
    ["/dev/shm/data", undefined],
    ["dev/sda", undefined],
  ])("%s is on the device %s", (filename, device) => {
    expect(deviceNameOf(filename)).toBe(device);
  });

  test("a job's devices are listed once each", () => {
    expect(devicesNamedBy(jobOf("filename=/dev/sda1:/dev/sda2:/dev/sdb"))).toEqual(["sda", "sdb"]);
  });
});

describe("ranges are those of fio 3.33", () => {
  test("offset_increment counts down from the second thread", () => {
    const files = filesOf(jobOf("size=64k numjobs=4 offset_increment=1m"));
    expect(files.map(({ start }) => start / MiB)).toEqual([0, 3, 2, 1]);
    expect(files.map(({ size, start }) => size - start)).toEqual(Array(4).fill(64 * KiB));
  });

  test("a range of file sizes draws fio's sizes", () => {
    const files = filesOf(jobOf("nrfiles=4 filesize=40k-200k"));
    expect(files.map(({ size }) => size)).toEqual([61440, 90112, 86016, 184320]);
  });

  test("a job without a size uses all of a file that an earlier job made", () => {
    const first = jobOf("filename=data size=1m");
    expect(threadsOf(first, { ...first, size: undefined })[1].passBytes).toBe(MiB);
  });

  test("percentages are of the device, and such an offset is rounded up", () => {
    const [byBlock] = filesOf(jobOf("filename=/dev/nvme1n1 offset=33% size=25%"));
    const [byOption] = filesOf(jobOf("filename=/dev/nvme1n1 offset=33% offset_align=1m"));
    expect(byBlock).toMatchObject({ start: 676 * 4 * KiB, length: 2 * MiB });
    expect(byOption).toMatchObject({ start: 3 * MiB, length: 5 * MiB });
  });
});

describe("a job that cannot run is refused, with its line and a fix", () => {
  function refusalOf(run: () => unknown): InputError {
    try {
      run();
    } catch (error) {
      if (error instanceof InputError) return error;
      throw error;
    }
    throw new Error("the job was accepted");
  }

  test.each<[string, Partial<Job>, RegExp]>([
    ["size=60m numjobs=2", {}, /do not fit on nvme0n1.*125829120 bytes of 104857600/],
    ["filename=/dev/sdz", {}, /no device sdz[\s\S]*nvme0n1, nvme1n1/],
    ["size=1m device=sdz", {}, /no device sdz/],
    ["size=1m filename=/dev/null", {}, /not a drive/],
    ["size=1m", { size: undefined }, /no size/],
    ["size=1m", { size: { percent: 50 } }, /does not exist yet/],
    ["size=1m", { size: { bytes: 1024 } }, /less than its block size/],
    ["size=8k nrfiles=4", {}, /room for one block/],
    ["filename=/dev/nvme1n1 offset=8m size=1m", {}, /past the end/],
    ["filesize=1m", { offset: { bytes: 2 * MiB } }, /past the end/],
    ["filename=/dev/nvme1n1 bs=512", {}, /block size of 512 bytes is not a multiple of 4096/],
    ["filename=/dev/nvme1n1 bsrange=4k-10k", {}, /each end of bsrange/],
    ["filename=/dev/nvme1n1 offset=512", {}, /offset of 512 bytes/],
    ["filename=/dev/nvme1n1 rw=read:1k", {}, /skip of 1024 bytes/],
    ["filename=/dev/nvme1n1 rw=randread blockalign=512", {}, /blockalign/],
    ["size=1m rw=randread random_distribution=zoned_abs:50/1m:50/1m", {}, /zones cover 2097152 bytes/],
    ["size=1m", { nrfiles: 1e9 }, /open files/],
  ])("%s %j", (options, changes, message) => {
    const job = { ...jobOf(options), ...changes };
    const error = refusalOf(() => filesOf(job));
    expect(error.message).toMatch(message);
    expect(error).toMatchObject({ origin: job.origin, fix: expect.any(String) });
  });

  test("a random map of more than 8 GiB", () => {
    const layOut = (options: string) =>
      layOutFiles(
        hostOf([[jobOf(`rw=randread bs=512 filename=/dev/sda ${options}`)]], [deviceOf("sda", 64 * TiB)]),
      );
    expect(refusalOf(() => layOut("")).fix).toMatch(/norandommap/);
    expect(layOut("norandommap")[0][0].passBytes).toBe(64 * TiB);
  });

  test("a file of unaligned size, only if the job goes backwards from its end", () => {
    expect(refusalOf(() => filesOf(jobOf("rw=read:-8k size=1m nrfiles=5"))).message).toMatch(/209715 bytes/);
    expect(filesOf(jobOf("rw=read:-4k size=1m nrfiles=5"))).toHaveLength(5);
  });

  test("a direction that the job never takes may have any block size", () => {
    expect(filesOf(jobOf("filename=/dev/nvme1n1 rw=read bs=4k,512"))).toHaveLength(1);
  });
});
