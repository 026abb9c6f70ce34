/** The completion methods by name. Each is loaded when a scenario first uses it: DPAS brings XState. */
import { assert } from "../../engine/assert.js";
import type { CompletionName, QueueSettings } from "../../scenario/scenario.js";
import type { CompletionMethod, MethodClass, MethodContext } from "./method.js";

const LOADERS: Record<CompletionName, () => Promise<MethodClass>> = {
  int: async () => (await import("./int.js")).Int,
  cp: async () => (await import("./cp.js")).Cp,
  lhp: async () => (await import("./lhp.js")).Lhp,
  ehp: async () => (await import("./ehp.js")).Ehp,
  pas: async () => (await import("./pas.js")).Pas,
  dpas: async () => (await import("./dpas.js")).Dpas,
};

const loaded = new Map<CompletionName, MethodClass>();

export async function loadMethod(name: CompletionName): Promise<void> {
  loaded.set(name, await LOADERS[name]());
}

export function createMethod(
  name: CompletionName,
  settings: QueueSettings,
  context: MethodContext,
): CompletionMethod {
  const Method = loaded.get(name);
  assert(Method !== undefined, "a completion method is loaded before it is used");
  return new Method(settings, context);
}
