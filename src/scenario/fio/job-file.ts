/** fio's job file: sections in brackets, and one option a line. */
import { InputError } from "../input-error.js";
import { assertDecoded, displayName, readTextFile } from "../text.js";
import { type Line, LineReader } from "./lines.js";
import type { FioReadOptions, FioSection } from "./section.js";
import { SectionList } from "./section-list.js";
import { clip } from "./value.js";

/** fio's own. */
const NAME_LENGTH_MAX = 254;

/** `-` is standard input. A caller that has already read the file, and so used up a pipe, gives its `text`. */
export function readFioFile(path: string, options: FioReadOptions, text?: string): FioSection[] {
  const sections = new SectionList(options);
  addJobFile(path, sections, text);
  return sections.finish({ file: displayName(path) }, "add a section other than [global], such as [job]");
}

export function addJobFile(path: string, sections: SectionList, text = readTextFile(path)): void {
  const reader = new LineReader();
  let inSection = false;
  for (const line of reader.read(path, text)) {
    if (line.text.startsWith("[")) {
      sections.open(sectionName(line), line.origin);
      inSection = true;
    } else if (!inSection) {
      throw outsideSection(line);
    } else if (!sections.skipping) {
      for (const { text, origin } of reader.options(line)) sections.add(text, origin);
    }
  }
}

function sectionName({ text, origin }: Line): string {
  assertDecoded(text, origin);
  if (!text.endsWith("]")) {
    const fix = "write [name] alone on its line, with no ; or # in the name";
    throw new InputError(`the section header ${clip(text)} does not end in ]`, fix, origin);
  }
  const name = text.slice(1, -1);
  if (name.trim() === "") throw new InputError("this section has no name", "write one, as in [job]", origin);
  if (name.length > NAME_LENGTH_MAX) {
    throw new InputError(`this name is longer than ${NAME_LENGTH_MAX} characters`, "shorten it", origin);
  }
  return name;
}

function outsideSection({ text, origin }: Line): InputError {
  const fix = /^(sudo\s+)?fio\s/.test(text)
    ? "this is a command line: give its arguments to `hostemu fio`"
    : "put [global] or a job's [name] above it, or ; in front if it is a comment";
  return new InputError(`"${clip(text)}" comes before any section`, fix, origin);
}
