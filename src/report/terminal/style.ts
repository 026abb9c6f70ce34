/** Emphasis for a terminal. It never carries a fact alone, so plain text loses nothing. */
export type Tone = "strong" | "faint" | "good" | "bad";
export type Paint = (text: string, tone: Tone) => string;

const CODES: Record<Tone, string> = { strong: "1", faint: "2", good: "32", bad: "1;31" };

export const plain: Paint = (text) => text;
export const coloured: Paint = (text, tone) => (text === "" ? text : `\x1b[${CODES[tone]}m${text}\x1b[0m`);

export function isTerminal(stream: { readonly isTTY?: boolean }, env = process.env): boolean {
  return stream.isTTY === true && env.TERM !== "dumb";
}

export function paintFor(stream: { readonly isTTY?: boolean }, env = process.env): Paint {
  return isTerminal(stream, env) && !env.NO_COLOR ? coloured : plain;
}
