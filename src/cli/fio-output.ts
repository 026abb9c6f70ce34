/** Takes fio's two flags about its report out of its arguments, so that scripts around fio keep working. */
import { InputError } from "../scenario/input-error.js";
import { quote } from "../scenario/wording.js";

export type OutputFormat = "normal" | "json";

export interface FioCommandLine {
  readonly fioArguments: readonly string[];
  readonly output?: string;
  readonly formats?: readonly OutputFormat[];
}

/** fio takes one dash or two, and any abbreviation that is not ambiguous. */
const OUTPUT_FLAG = /^(-o|--?output(-[a-z]*)?)(?:=(.*))?$/s;

export function takeOutputFlags(argv: readonly string[]): FioCommandLine {
  const fioArguments: string[] = [];
  let output: string | undefined;
  let formats: OutputFormat[] | undefined;
  for (let index = 0; index < argv.length; index++) {
    if (argv[index] === "--")
      return { fioArguments: [...fioArguments, ...argv.slice(index)], output, formats };
    const [, flag, suffix = "", attached] = OUTPUT_FLAG.exec(argv[index]) ?? [];
    if (flag === undefined || !"-format".startsWith(suffix)) {
      fioArguments.push(argv[index]);
      continue;
    }
    const value = attached ?? argv[++index];
    if (!value || (attached === undefined && value.startsWith("--"))) {
      throw new InputError("it has no value", `write ${flag}=${suffix ? "json" : "FILE"}`, { file: flag });
    }
    if (suffix) formats = [...new Set(value.split(",").map(parseFormat))];
    else output = value;
  }
  return { fioArguments, output, formats };
}

function parseFormat(word: string): OutputFormat {
  if (word === "normal") return word;
  if (word === "json" || word === "json+") return "json";
  const problem = `${quote(word)} is not a format that hostemu writes`;
  throw new InputError(problem, "use normal or json", { file: "--output-format" });
}
