/**
 * The seed of each random stream of a fio thread (`setup_random_seeds`, `td_fill_rand_seeds`). Under the
 * default scenario seed they are fio's own. Where fio would read /dev/urandom, the tenant's name stands in.
 */
import type { ThreadIdentity } from "./thread-files.js";

/** Numbered as in fio's table of seeds, since the number goes into the seed. */
export const enum Stream {
  ReadSize = 0,
  WriteSize = 1,
  Mix = 4,
  File = 5,
  Block = 6,
  FileSize = 7,
  SequentialOrRandom = 10,
  Zone = 16,
}

/** The scenario seed that leaves fio's seeds as they are. */
export const FIO_SEED = 1;

const DEFAULT_RANDSEED = 0x89n;
const REPEATABLE_SEED = 0xb1899bedn;
const SEED_MULTIPLIER = 0x9e370001n;
const FIRST_POWER = 4n;

export class ThreadSeeds {
  /** Whether each pass starts the streams again. Giving `randseed` turns `randrepeat` off. */
  readonly repeatsEachPass: boolean;

  constructor(
    private readonly thread: ThreadIdentity,
    private readonly scenarioSeed: number,
  ) {
    this.repeatsEachPass = thread.job.randrepeat && thread.job.randseed === undefined;
  }

  of(stream: Stream): bigint {
    return this.varied(BigInt.asUintN(64, this.fioSeed(stream)));
  }

  /** The seed of one file's zipf, pareto or normal distribution. */
  ofSkew(fileName: string): bigint {
    if (!this.repeatsEachPass) return this.of(Stream.Block);
    return this.varied(BigInt(hashName(fileName)) * BigInt(this.thread.threadNumber));
  }

  private fioSeed(stream: Stream): bigint {
    const { job, clone, tenantPath } = this.thread;
    const threadNumber = BigInt(this.thread.threadNumber);
    const index = BigInt(stream);
    // fio seeds a job's first thread before `randseed` has turned `randrepeat` off, and its clones after.
    const repeatable = clone === 0 ? job.randrepeat : this.repeatsEachPass;
    if (stream === Stream.Block && repeatable) return REPEATABLE_SEED * threadNumber;
    if (job.allrandrepeat) return REPEATABLE_SEED * threadNumber + index;
    if (!job.randrepeat && job.randseed === undefined) {
      return scramble((BigInt(hashName(tenantPath)) << 32n) + (threadNumber << 5n) + index);
    }
    const base = job.randseed === undefined ? DEFAULT_RANDSEED : BigInt(job.randseed);
    return base * SEED_MULTIPLIER ** (FIRST_POWER + index) * threadNumber + index;
  }

  private varied(seed: bigint): bigint {
    return this.scenarioSeed === FIO_SEED ? seed : scramble(seed ^ scramble(BigInt(this.scenarioSeed)));
  }
}

/** One step of SplitMix64. */
function scramble(value: bigint): bigint {
  let mixed = BigInt.asUintN(64, value + 0x9e3779b97f4a7c15n);
  mixed = BigInt.asUintN(64, (mixed ^ (mixed >> 30n)) * 0xbf58476d1ce4e5b9n);
  mixed = BigInt.asUintN(64, (mixed ^ (mixed >> 27n)) * 0x94d049bb133111ebn);
  return mixed ^ (mixed >> 31n);
}

const MIX_ROTATIONS = [4, 6, 8, 16, 19, 4];
const FINAL_ROTATIONS = [14, 11, 25, 16, 4, 14, 24];
const utf8 = new TextEncoder();

/** Jenkins's lookup3 as fio has it: before the last 12 bytes, only the first byte of each word counts. */
function hashName(name: string): number {
  const bytes = utf8.encode(name);
  const words = new Uint32Array(3).fill(0x61c88647 + bytes.length);
  let at = 0;
  for (; bytes.length - at > 12; at += 12) {
    for (let word = 0; word < 3; word++) words[word] += bytes[at + 4 * word];
    MIX_ROTATIONS.forEach((bits, round) => {
      const [target, following, source] = [round % 3, (round + 1) % 3, (round + 2) % 3];
      words[target] = (words[target] - words[source]) ^ rotateLeft(words[source], bits);
      words[source] += words[following];
    });
  }
  bytes.subarray(at).forEach((byte, index) => {
    words[index >> 2] += byte << (8 * (index & 3));
  });
  FINAL_ROTATIONS.forEach((bits, round) => {
    const [target, source] = [(round + 2) % 3, (round + 1) % 3];
    words[target] = (words[target] ^ words[source]) - rotateLeft(words[source], bits);
  });
  return words[2];
}

function rotateLeft(word: number, bits: number): number {
  return (word << bits) | (word >>> (32 - bits));
}
