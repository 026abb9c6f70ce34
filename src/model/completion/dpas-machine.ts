/** DPAS's modes. The machine hears of each decision, never of single I/Os. */
import { setup } from "xstate";
import type { QueueSettings } from "../../scenario/scenario.js";

export interface Decision {
  readonly type: "decide";
  readonly timerFailures: number;
  /** The mean queue depth in tenths, rounded down. */
  readonly depthTenths: number;
}

export const dpasMachine = setup({
  types: { context: {} as QueueSettings, input: {} as QueueSettings, events: {} as Decision },
  guards: {
    timerFails: ({ context, event }) => event.timerFailures > context.switch_param1,
    isAlone: ({ context, event }) => context.switch_param4 >= 1 && event.depthTenths === 10,
    hasCalmed: ({ context, event }) => event.depthTenths <= context.switch_param2,
    isCrowded: ({ context, event }) => event.depthTenths > context.switch_param3,
  },
}).createMachine({
  id: "dpas",
  context: ({ input }) => input,
  initial: "pas",
  states: {
    pas: {
      on: {
        decide: [
          { guard: "timerFails", target: "ol" },
          { guard: "isAlone", target: "cp" },
        ],
      },
    },
    cp: { on: { decide: "pas" } },
    ol: {
      on: {
        decide: [
          { guard: "hasCalmed", target: "pas" },
          { guard: "isCrowded", target: "int" },
        ],
      },
    },
    int: { on: { decide: "ol" } },
  },
});
