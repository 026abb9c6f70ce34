import { describe, expect, test } from "vitest";
import { Dpas } from "../../../src/model/completion/dpas.js";
import { Ehp } from "../../../src/model/completion/ehp.js";
import { Lhp } from "../../../src/model/completion/lhp.js";
import { bucketOf } from "../../../src/model/completion/method.js";
import { Pas } from "../../../src/model/completion/pas.js";
import { CP, INT, OL, OVER, PAS, plan, play, SETTINGS, UNDER } from "../../support/methods.js";

const times = (count, value) => Array(count).fill(value);
const sleeps = (plans) => plans.map(({ sleepNs }) => sleepNs);

test("there are 16 buckets, by direction and the logarithm of the sectors", () => {
  expect([512, 1536, 4096, 65_024, 65_536, 2 ** 20].map((bytes) => bucketOf(0, bytes))).toEqual([
    0, 2, 6, 12, 14, 14,
  ]);
  expect(bucketOf(1, 2 ** 20)).toBe(15);
});

// The expected durations are worked out by hand from the update rules.
describe("pas", () => {
  const fixedSteps = { ...SETTINGS, pas_d_init: 1000, pas_up_init: 500_000, pas_adaptive_enabled: 0 };

  test("repeated outcomes compound, and a change starts again from 1", () => {
    const plans = play(new Pas(fixedSteps), [UNDER, UNDER, OVER, OVER, UNDER, UNDER]);
    expect(sleeps(plans)).toEqual([1000, 1500, 3000, 2700, 2160, 3240]);
  });

  test("an adjustment of 0 or less becomes 1", () => {
    const pas = new Pas({ ...fixedSteps, pas_dn_init: 500_000 });
    expect(sleeps(play(pas, [UNDER, UNDER, OVER, OVER, OVER]))).toEqual([1000, 1500, 3000, 1500, 1500]);
  });

  test("a duration below the floor is raised to it and counts as a timer failure", () => {
    const pas = new Pas(SETTINGS);
    expect(sleeps(play(pas, [OVER, OVER, OVER]))).toEqual([100, 100, 100]);
    expect(pas.timerFailures).toBe(2);
  });

  test("only the first I/O of the current duration is heard, and only the next submission updates", () => {
    const pas = new Pas(fixedSteps);
    const [first, second, third] = [plan(pas), plan(pas), plan(pas)];
    pas.learnOutcome(6, second.ticket, UNDER);
    pas.learnOutcome(6, first.ticket, OVER);
    expect(sleeps([plan(pas), plan(pas)])).toEqual([1500, 1500]);
    pas.learnOutcome(6, third.ticket, OVER);
    expect(plan(pas).sleepNs).toBe(1500);
    expect(plan(pas, 8).sleepNs).toBe(1000);
  });

  test.each([
    // Equal outcomes: dn is at its cap and up stays 0.01. Unequal: up becomes 0.009, then 0.0081.
    [1, [1_000_000, 1_010_000, 1_030_200, 1_000_000, 1_009_000, 1_000_000, 1_007_290]],
    // Only up moves: 0.0105, 0.011025, then 0.009922, 0.008929, 0.008036.
    [2, [1_000_000, 1_010_000, 1_030_705, 1_000_000, 1_009_922, 1_000_000, 1_008_036]],
  ])("with pas_adaptive_enabled %i the steps heat up and cool down", (pas_adaptive_enabled, expected) => {
    const pas = new Pas({ ...SETTINGS, pas_d_init: 1_000_000, pas_adaptive_enabled });
    expect(sleeps(play(pas, [UNDER, UNDER, OVER, UNDER, OVER, UNDER, OVER]))).toEqual(expected);
  });
});

describe("dpas", () => {
  /** The modes in turn, each with its number of I/Os. */
  function spells(settings, sleeperCount, outcomes) {
    const found = [];
    for (const { mode } of play(new Dpas({ ...SETTINGS, ...settings }, { sleeperCount }), outcomes)) {
      if (found.at(-1)?.[0] === mode) found.at(-1)[1]++;
      else found.push([mode, 1]);
    }
    return found;
  }
  const settling = (count) => Array.from({ length: count }, (_, index) => (index % 10 === 9 ? OVER : UNDER));

  test.each([
    [
      "alone, it polls and looks again",
      {},
      0,
      settling(1250),
      [
        [PAS, 100],
        [CP, 1000],
        [PAS, 100],
        [CP, 50],
      ],
    ],
    ["switch_param4=0 forbids polling", { switch_param4: 0 }, 0, settling(300), [[PAS, 300]]],
    ["in company, with timers that work, it stays", {}, 1, settling(300), [[PAS, 300]]],
    [
      "crowded and failing, it takes interrupts",
      {},
      1,
      times(10_400, OVER),
      [
        [PAS, 100],
        [OL, 100],
        [INT, 10_000],
        [OL, 100],
        [INT, 100],
      ],
    ],
    [
      "between the two depths, it stays overloaded",
      { switch_param3: 30 },
      1,
      times(500, OVER),
      [
        [PAS, 100],
        [OL, 400],
      ],
    ],
    [
      "failing but alone, it comes back",
      {},
      0,
      times(300, OVER),
      [
        [PAS, 100],
        [OL, 100],
        [PAS, 100],
      ],
    ],
    ["switch_param1 forgives failures", { switch_param1: 100 }, 1, times(300, OVER), [[PAS, 300]]],
  ])("%s", (_, settings, sleeperCount, outcomes, expected) => {
    expect(spells(settings, sleeperCount, outcomes)).toEqual(expected);
  });
});

test("ehp sleeps for the last epoch's least time less 4,050 ns, and leaves slow buckets to interrupts", () => {
  const context = { nowNs: 0 };
  const ehp = new Ehp(SETTINGS, context);
  for (const [bucket, ioTimeNs] of [
    [6, 12_000],
    [6, 10_000],
    [8, 40_500],
    [10, 40_499],
  ])
    ehp.learnTime(bucket, ioTimeNs);
  context.nowNs = 9_999_999;
  expect(plan(ehp)).toMatchObject({ mode: CP, sleepNs: 0 });
  context.nowNs = 10_000_000;
  expect([6, 8, 10].map((bucket) => plan(ehp, bucket))).toMatchObject([
    { mode: PAS, sleepNs: 5950 },
    { mode: INT, sleepNs: 0 },
    { mode: PAS, sleepNs: 36_449 },
  ]);
});

test.each([
  [0, 4501],
  [7, 7000],
  [-1, 0],
])("lhp with io_poll_delay %i sleeps %i ns when the mean is 9,001", (io_poll_delay, sleepNs) => {
  const lhp = new Lhp({ ...SETTINGS, io_poll_delay }, { pollStats: { meanNs: () => 9001 } });
  expect(plan(lhp).sleepNs).toBe(sleepNs);
});
