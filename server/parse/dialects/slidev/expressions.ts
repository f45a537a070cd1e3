// No JavaScript of a deck is run. These functions recognise the expressions that are plain values.
import type { SlideScope } from "./scope.ts";

const literal = /"[^"]*"|'[^']*'|`[^`$]*`|[-+]?[\d.]+|true|false/.source;
const wholeLiteral = new RegExp(`^(?:${literal})$`);
const property = new RegExp(String.raw`["']?([\w-]+)["']?\s*:\s*(${literal})\s*(?=[,}])`, "g");
const decodeEscapes = (text: string) =>
  text.replace(/\\(.)/g, (_, letter: string) => ({ n: "\n", r: "", t: "\t" })[letter] ?? letter);
const unquote = (text: string) => (/^["'`]/.test(text) ? decodeEscapes(text.slice(1, -1)) : text);

/** Returns the properties with plain values of the object in a text, or undefined if it has no object. */
export function parseObject(text: string): Record<string, string> | undefined {
  if (!text.includes("{")) return undefined;
  return Object.fromEntries(Array.from(text.matchAll(property), ([, key, value = ""]) => [key, unquote(value)]));
}

/** Returns the value of a literal, a slide's number or a setting, or undefined for any other expression. */
export function evaluate(expression: string, scope: SlideScope): string | undefined {
  const text = expression.trim();
  if (wholeLiteral.test(text)) return unquote(text);
  const page = /^\$(?:page|(?:slidev\.)?nav\.current(?:Page|SlideNo))(?:\s*([-+])\s*(\d+))?$/.exec(text);
  if (page) return String(scope.number + Number(page.slice(1).join("")));
  if (/^\$(slidev\.)?nav\.total$/.test(text)) return String(scope.deck.slides.length);
  const [, owner, key = ""] = /^\$(frontmatter|slidev\.configs)\.(\w+)$/.exec(text) ?? [];
  const value = owner && (owner === "frontmatter" ? scope.values : scope.deck.values)[key];
  return typeof value === "string" || typeof value === "number" ? String(value) : undefined;
}

/** Returns the steps in which a condition such as `$clicks >= 2` holds, if it is one of that kind. */
export function findClickRange(condition: string): { from: number; until: number } | undefined {
  let [from, until] = [0, Infinity];
  for (const part of condition.split("&&")) {
    const [, sign, digits] = /^\s*\$(?:slidev\.nav\.|nav\.)?clicks\s*([<>]=?|===?)\s*(\d+)\s*$/.exec(part) ?? [];
    if (!sign) return undefined;
    const number = Number(digits);
    if (!sign.startsWith("<")) from = Math.max(from, sign === ">" ? number + 1 : number);
    if (!sign.startsWith(">")) until = Math.min(until, sign === "<" ? number : number + 1);
  }
  return { from, until };
}
