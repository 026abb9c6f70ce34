/** `hostemu init`: an example to start from. */
import type { Command } from "commander";
import { print } from "../streams.js";

const HELP = `
Examples:
  hostemu init                 # list the examples
  hostemu init multi-tenant    # write multi-tenant.yaml here`;

export function addInit(program: Command): void {
  program
    .command("init")
    .summary("write an example to start from, or list them")
    .description("Write an example into the current directory, or list them. No file is ever overwritten.")
    .argument("[example]", "the example's name")
    .addHelpText("after", HELP)
    .action((name?: string) => (name === undefined ? list() : write(name)));
}

async function list(): Promise<void> {
  const { listExamples } = await import("../examples.js");
  const examples = listExamples();
  const width = Math.max(...examples.map(({ name }) => name.length));
  const lines = examples.map(({ name, description }) => `${name.padEnd(width)}  ${description}`);
  await print(`${lines.join("\n")}\n\nWrite one here with: hostemu init NAME\n`);
}

async function write(name: string): Promise<void> {
  const { findExample, writeExample } = await import("../examples.js");
  const example = findExample(name);
  writeExample(example);
  const { files } = example;
  await print(
    `Wrote ${files.join(" and ")}. Next:\n` +
      `  hostemu run ${files[0]}\n` +
      `  hostemu run ${files[0]} --completion all\n`,
  );
}
