/**
 * Objects that change owner, such as a thread that moves to another CPU. On one worker they go by
 * reference. Between workers they are copied, and a copy loses its class unless it is registered here.
 * A portable object holds only numbers, strings, arrays, typed arrays, plain objects and other portable
 * objects: no functions, maps or `#private` fields.
 */

const prototypeByName = new Map<string, object>();
const CLASS_KEY = "$class";

export function portable(type: abstract new (...parameters: never[]) => object): void {
  if (prototypeByName.has(type.name)) throw new Error(`two portable classes are named ${type.name}`);
  prototypeByName.set(type.name, type.prototype);
}

/** The object as plain data, ready for a structured clone. */
export function flatten(root: object): unknown {
  return copyGraph(root, (source) => {
    const prototype = Object.getPrototypeOf(source);
    if (prototype === Object.prototype) return {};
    const { name } = source.constructor;
    if (prototypeByName.get(name) !== prototype) throw new Error(`class ${name} is not portable`);
    return { [CLASS_KEY]: name };
  });
}

export function revive(root: unknown): object {
  return copyGraph(root, (source) => {
    if (!(CLASS_KEY in source)) return {};
    const prototype = prototypeByName.get(String(source[CLASS_KEY]));
    if (!prototype) throw new Error(`class ${source[CLASS_KEY]} is not portable`);
    return Object.create(prototype);
  }) as object;
}

type Fields = Record<string, unknown>;

function copyGraph(root: unknown, blankFor: (source: object) => Fields): unknown {
  const copies = new Map<object, unknown>();
  const copy = (source: unknown): unknown => {
    if (typeof source !== "object" || source === null || ArrayBuffer.isView(source)) return source;
    if (copies.has(source)) return copies.get(source);
    const target = (Array.isArray(source) ? new Array(source.length) : blankFor(source)) as Fields;
    copies.set(source, target);
    for (const key of Object.keys(source)) if (key !== CLASS_KEY) target[key] = copy((source as Fields)[key]);
    return target;
  };
  return copy(root);
}
