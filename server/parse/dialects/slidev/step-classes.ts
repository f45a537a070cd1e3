// Decks animate with `:class="$clicks > 1 ? 'a' : 'b'"`. Such an expression is worked out here for each step.
import { findClickRange } from "./expressions.ts";

const MAX_STEPS = 100;
const choice = /^([^?'"]+)\?\s*('[^']*'|"[^"]*")\s*:(.*)$/s;
/** Matches each item of a list or an object. */
const item = /(?:'[^']*'|"[^"]*"|[^,'"])+/g;

function holds(condition: string, step: number): boolean | undefined {
  const range = findClickRange(condition);
  return range && range.from <= step && step < range.until;
}

function evaluateAt(expression: string, step: number): string | undefined {
  const text = expression.trim();
  if (/^('[^']*'|"[^"]*")$/.test(text)) return text.slice(1, -1);
  if (/^[[{].*[\]}]$/s.test(text)) {
    const toChoice = (part: string) =>
      text.startsWith("{") ? part.replace(/^\s*["']?(.*?)["']?\s*:\s*(\$.*)$/s, "$2 ? '$1' : ''") : part;
    const parts = (text.slice(1, -1).trim().match(item) ?? []).map((part) => evaluateAt(toChoice(part), step));
    return parts.includes(undefined) ? undefined : parts.join(" ").trim();
  }
  const [, condition = "", first = "", second = ""] = choice.exec(text) ?? [];
  const isMet = holds(condition, step);
  return isMet === undefined ? undefined : evaluateAt(isMet ? first : second, step);
}

/** Returns the classes for each step, of which the last hold on. Returns undefined if they depend on anything else. */
export function listStepClasses(expression: string): string[] | undefined {
  const numbers = Array.from(expression.matchAll(/clicks\s*[<>=]+\s*(\d+)/g), ([, digits]) => Number(digits));
  if (numbers.length === 0 || expression.length > 1000) return undefined;
  const length = Math.min(MAX_STEPS, Math.max(...numbers)) + 2;
  const classes = Array.from({ length }, (_, step) => evaluateAt(expression, step));
  return classes.every((each) => each !== undefined) ? classes : undefined;
}
