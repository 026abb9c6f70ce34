/** Users' names in a table: inert, short, and measured in the columns that a terminal gives them. */
import { printable } from "../../scenario/wording.js";

const NAME_COLUMNS = 24;
const WIDE = /[\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\uff00-\uff60\p{Emoji_Presentation}]/u;
const COMBINING = /\p{Mn}/u;

export function widthOf(text: string): number {
  return [...text].reduce((sum, char) => sum + (COMBINING.test(char) ? 0 : WIDE.test(char) ? 2 : 1), 0);
}

/** A long name loses its middle, since copies differ only at their ends. */
export function shownName(name: string, columns = NAME_COLUMNS): string {
  const text = printable(name);
  if (widthOf(text) <= columns) return text;
  const head = fitting([...text], Math.floor(columns / 2)).join("");
  const tail = fitting([...text].reverse(), columns - widthOf(head) - 1);
  return `${head}…${tail.reverse().join("")}`;
}

/** A tenant or a device, with its host when there are several. */
export function nameOnHost(host: string, name: string, hostCount: number): string {
  return shownName(hostCount > 1 ? `${host}/${name}` : name);
}

function fitting(characters: readonly string[], columns: number): string[] {
  let used = 0;
  return characters.filter((character) => {
    used += widthOf(character);
    return used <= columns;
  });
}
