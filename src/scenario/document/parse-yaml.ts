/**
 * Text to the YAML library's nodes. The library sets no bounds, and a few megabytes of brackets would
 * cost it a minute and all memory, so it is fed a token at a time and stopped at the first excess.
 */
import { Composer, type CST, isScalar, Lexer, LineCounter, type ParsedNode, Parser } from "yaml";
import { InputError, type Origin } from "../input-error.js";
import { LIMITS } from "../limits.js";
import { withCommas } from "../wording.js";
import { explainSyntaxError, tooDeep } from "./syntax-errors.js";

export interface YamlSource {
  readonly file: string;
  /** Where its relative paths count from. */
  readonly directory?: string;
  /** A flag's value has no lines to speak of. */
  readonly isFlag?: boolean;
}

export type OriginAt = (offset: number) => Origin;

/** Repeated keys and merges are left to the caller: the library's check for them takes quadratic time. */
const OPTIONS = { uniqueKeys: false, merge: false, schema: "core", resolveKnownTags: false };

/** The parser's stack also holds the document and the token at hand. */
const STACK_MAX = LIMITS.nesting + 3;

export function parseYaml(text: string, source: YamlSource): { root: ParsedNode; originAt: OriginAt } {
  const { file } = source;
  const lines = new LineCounter();
  const originAt: OriginAt = (offset) =>
    source.isFlag ? { file } : { file, line: lines.linePos(offset).line };

  let root: ParsedNode | undefined;
  for (const { errors, contents } of new Composer(OPTIONS).compose(boundedTokens(text, lines, originAt))) {
    if (errors.length > 0) throw explainSyntaxError(errors[0], text, originAt(errors[0].pos[0]));
    if (contents === null || (isScalar(contents) && contents.value === null)) continue;
    if (root) {
      const fix = "keep one document a file: remove the `---` above, or split the file there";
      throw new InputError("a second YAML document starts here", fix, originAt(contents.range[0]));
    }
    root = contents;
  }
  if (!root) throw new InputError("the file is empty", "`hostemu init` writes an example", { file });
  return { root, originAt };
}

function* boundedTokens(text: string, lines: LineCounter, originAt: OriginAt): Generator<CST.Token> {
  const parser = new Parser(lines.addNewLine);
  lines.addNewLine(0);
  let count = 0;
  for (const lexeme of new Lexer().lex(text)) {
    for (const token of parser.next(lexeme)) {
      yield token;
      // The rest would only be more errors.
      if (token.type === "error") return yield* parser.end();
    }
    if (parser.stack.length > STACK_MAX) throw tooDeep(originAt(parser.offset));
    if (++count > LIMITS.tokens) {
      const fix = "check that this is the right file; `count` repeats a host or a tenant";
      throw new InputError(
        `the file has over ${withCommas(LIMITS.tokens)} YAML tokens`,
        fix,
        originAt(parser.offset),
      );
    }
  }
  yield* parser.end();
}
