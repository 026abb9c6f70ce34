/**
 * The arithmetic of job files. fio has two kinds, which differ a little: its own, for values in
 * parentheses, and bc's, for values that hold a keyword such as `$ncpus`.
 */
import { LIMITS } from "./limits.js";

export type Dialect = "size" | "time" | "bc";

export interface Evaluated {
  /** Bytes or microseconds if `hasUnit`, else a plain number. */
  readonly number: number;
  readonly hasUnit: boolean;
}

/** Whole numbers divide as in C. One fraction among the operands makes the division exact. */
interface Operand {
  readonly number: number;
  readonly whole: boolean;
}

/** A unit binds more loosely than a product, so `(2*3k)` is six k, and `(8k/2k)` is four k. */
const UNIT_BINDING = 2;
const BINDINGS: Record<string, number> = { "+": 1, "-": 1, "*": 3, "/": 3, "^": 4, "%": 5 };
const NEGATION_BINDING = 6;

const SIZE_UNITS = new Map(
  [..."kmgtp"].flatMap((letter, index): [string, number][] => [
    [letter, 1024 ** (index + 1)],
    [`${letter}b`, 1024 ** (index + 1)],
    [`${letter}ib`, 1000 ** (index + 1)],
  ]),
);

/** In microseconds. */
export const TIME_UNITS: ReadonlyMap<string, number> = new Map([
  ["us", 1],
  ["usec", 1],
  ["ms", 1e3],
  ["msec", 1e3],
  ["s", 1e6],
  ["sec", 1e6],
  ["m", 60e6],
  ["h", 3600e6],
  ["d", 86_400e6],
]);

const TOKEN = /0x[\da-f]+|(?:\d*\.\d+|\d+)(?:e[-+]?\d+)?|[a-z]+|\S/g;

export function evaluate(text: string, dialect: Dialect, fail: (problem: string) => never): Evaluated {
  const tokens = text.toLowerCase().match(TOKEN) ?? [];
  const units = dialect === "time" ? TIME_UNITS : SIZE_UNITS;
  let next = 0;
  let hasUnit = false;

  const unexpected = (): never =>
    fail(next < tokens.length ? `"${tokens[next]}" is out of place` : "the expression ends too soon");

  const bindingOf = (token: string): number => {
    if (units.has(token)) return UNIT_BINDING;
    if (token === "%" && dialect === "bc") return BINDINGS["*"];
    return token.length === 1 ? (BINDINGS[token] ?? 0) : 0;
  };

  function operand(depth: number): Operand {
    const token = tokens[next] ?? "";
    if (!/^([-(]$|\.?\d)/.test(token)) return unexpected();
    next++;
    if (token === "-") {
      const { number, whole } = expression(NEGATION_BINDING, depth + 1);
      return { number: -number, whole };
    }
    if (token !== "(") return { number: Number(token), whole: /^(0x|\d+$)/.test(token) };
    const inner = expression(1, depth + 1);
    if (tokens[next] !== ")") return unexpected();
    next++;
    return inner;
  }

  function expression(bindingMin: number, depth: number): Operand {
    if (depth > LIMITS.expressionDepth) fail(`it nests more than ${LIMITS.expressionDepth} deep`);
    let left = operand(depth);
    while (next < tokens.length && bindingOf(tokens[next]) >= bindingMin) {
      const token = tokens[next++];
      const unit = units.get(token);
      if (unit !== undefined) {
        hasUnit = true;
        left = { number: left.number * unit, whole: left.whole };
        continue;
      }
      const right = expression(bindingOf(token) + (token === "^" ? 0 : 1), depth + 1);
      if ((token === "/" || token === "%") && right.number === 0) fail("it divides by zero");
      const whole = left.whole && right.whole;
      const exact = apply(token, left.number, right.number);
      left = { number: whole || (dialect === "bc" && token === "/") ? Math.trunc(exact) : exact, whole };
    }
    return left;
  }

  const { number } = expression(1, 0);
  if (next < tokens.length) unexpected();
  if (!Number.isFinite(number)) fail("the result is not a finite number");
  return { number, hasUnit };
}

function apply(operator: string, left: number, right: number): number {
  switch (operator) {
    case "+":
      return left + right;
    case "-":
      return left - right;
    case "*":
      return left * right;
    case "/":
      return left / right;
    case "%":
      return left % right;
    default:
      return left ** right;
  }
}
