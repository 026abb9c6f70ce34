/** Pieces of messages. What a user wrote is shown short and inert, whatever characters it holds. */
import { nearest } from "./suggest.js";

export type Notice = (message: string) => void;

const SHOWN_CHARACTERS = 60;
const SHOWN_ITEMS = 24;

export function quote(text: string): string {
  const shown = text.length > SHOWN_CHARACTERS ? `${text.slice(0, SHOWN_CHARACTERS)}…` : text;
  return printable(JSON.stringify(shown));
}

/** Escapes what a terminal would obey or hide. */
export function printable(text: string): string {
  return text.replace(/[\p{Cc}\p{Cf}\p{Zl}\p{Zp}\u00a0]/gu, (character) => {
    return `\\u${character.codePointAt(0)?.toString(16).padStart(4, "0")}`;
  });
}

export function describeValue(value: unknown): string {
  if (Array.isArray(value)) return "a list";
  if (value === null || value === undefined) return "an empty value";
  if (typeof value === "object") return "a map";
  return typeof value === "string" ? quote(value) : String(value);
}

export function listOf(words: readonly string[]): string {
  const rest = words.length > SHOWN_ITEMS ? ", …" : "";
  return printable(words.slice(0, SHOWN_ITEMS).join(", ")) + rest;
}

export function suggestAmong(word: string, candidates: readonly string[]): string {
  const guess = nearest(word, candidates);
  return guess === undefined ? `use one of: ${listOf(candidates)}` : `did you mean ${quote(guess)}?`;
}

export function withCommas(count: number): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ",");
}
