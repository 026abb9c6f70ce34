/** One job's options in the order that fio applies them, under their main names. */
import { InputError, type Origin } from "../input-error.js";
import type { OptionSpec } from "./options/spec.js";
import { specOf } from "./options/table.js";
import type { FioOption, FioSection } from "./section.js";
import { Value } from "./value.js";

export interface Setting {
  readonly spec: OptionSpec;
  readonly value: Value;
}

export class Settings {
  readonly inOrder: Setting[] = [];
  private readonly valuesByName = new Map<string, Value[]>();

  constructor(readonly section: FioSection) {
    let kbBase = 1024;
    for (const option of inOrderOfEffect(section.options)) {
      const spec = specOf(option);
      const value = new Value(option, kbBase);
      const isBareFlag = spec.isFlag && option.value === undefined;
      if (value.text === "" && !isBareFlag && spec.support !== "no-effect") {
        throw new InputError(`${option.name} has no value`, exampleFor(spec), option.origin);
      }
      if (spec.name === "kb_base") kbBase = Number(value.oneOf(["1024", "1000"]));
      this.inOrder.push({ spec, value });
      const values = this.valuesByName.get(spec.name);
      if (values) values.push(value);
      else this.valuesByName.set(spec.name, [value]);
    }
  }

  has(name: string): boolean {
    return this.valuesByName.has(name);
  }

  all(name: string): readonly Value[] {
    return this.valuesByName.get(name) ?? [];
  }

  last(name: string): Value | undefined {
    return this.all(name).at(-1);
  }

  /** For options that write to the same field, so that their order matters. */
  among(...names: string[]): Setting[] {
    return this.inOrder.filter(({ spec }) => names.includes(spec.name));
  }

  /** The last value given. Those that it overrides must be valid too, as in fio. */
  read<T>(name: string, parse: (value: Value) => T): T | undefined {
    return this.all(name)
      .map((value) => parse(value))
      .at(-1);
  }

  /** Where the last of these options was written, or else the job. */
  originOf(...names: string[]): Origin {
    return this.among(...names).at(-1)?.value.origin ?? this.section.origin;
  }
}

function exampleFor({ name, description }: OptionSpec): string {
  return name === "direct" ? "write direct=1" : `write ${name}=VALUE. ${description}`;
}

/** Within one section, fio reads `kb_base` first and `filename` last, wherever they stand. */
function inOrderOfEffect(options: readonly FioOption[]): FioOption[] {
  let run = 0;
  return options
    .map((option, index) => {
      if (index > 0 && option.scope !== options[index - 1].scope) run++;
      return { option, run, rank: option.name === "kb_base" ? -1 : Number(option.name === "filename") };
    })
    .sort((a, b) => a.run - b.run || a.rank - b.rank)
    .map(({ option }) => option);
}
