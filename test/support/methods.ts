// Drives a completion method by hand, without a CPU.

export const [INT, CP, PAS, OL] = [0, 1, 2, 3];
export const [OVER, UNDER] = [0, 1];

/** The kernel's defaults. */
export const SETTINGS = {
  io_poll_delay: 0,
  pas_d_init: 100,
  pas_up_init: 10_000,
  pas_dn_init: 100_000,
  pas_adaptive_enabled: 1,
  pas_heat_up: 50_000,
  pas_cool_dn: 100_000,
  pas_min_dn: 10_000,
  pas_max_dn: 100_000,
  switch_param1: 0,
  switch_param2: 10,
  switch_param3: 10,
  switch_param4: 1,
  switch_param5: 100,
  switch_param6: 1000,
  switch_param7: 10_000,
};

export function plan(method, bucket = 6) {
  const io = { bucket, mode: INT, sleepNs: 0, ticket: 0 };
  method.plan(io);
  return io;
}

/** One I/O after another, each with that outcome. Returns their plans. */
export function play(method, outcomes) {
  return outcomes.map((outcome) => {
    const io = plan(method);
    if (io.sleepNs > 0) method.learnOutcome(io.bucket, io.ticket, outcome);
    return io;
  });
}
