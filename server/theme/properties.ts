/** A custom property of a stylesheet, named without its two dashes. */
export interface ThemeProperty {
  value: string;
  /** This counts from 1. */
  line: number;
}

export type ThemeValues = Map<string, string>;

const MAX_REFERENCES = 8;
const tokens =
  /\/\*[\s\S]*?(?:\*\/|$)|"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'|url\([^)"']*\)|[{};]|[^{};/"'u]+|[\s\S]/g;

/** Returns the custom properties that a stylesheet sets for the whole page under all conditions. */
export function readRootProperties(css: string): Map<string, ThemeProperty> {
  const properties = new Map<string, ThemeProperty>();
  const selectors: string[] = [];
  let [text, line] = ["", 1];
  for (const [token] of css.matchAll(tokens)) {
    if (token === "{") selectors.push(text.trim());
    else if (token === ";" || token === "}") {
      const isRoot = selectors.length === 1 && /(^|,)\s*(:root|html)\s*(,|$)/.test(selectors[0] ?? "");
      const [, name, value = ""] = (isRoot && /^--([\w-]+)\s*:(.*)$/s.exec(text.trim())) || [];
      if (name) properties.set(name, { value: value.trim(), line: line - text.trimStart().split("\n").length + 1 });
      if (token === "}") selectors.pop();
    }
    text = /^[{};]$/.test(token) ? "" : text + (token.startsWith("/*") ? token.replace(/[^\n]/g, "") : token);
    line += token.split("\n").length - 1;
  }
  return properties;
}

export function valuesOf(properties: Map<string, ThemeProperty>): ThemeValues {
  return new Map(Array.from(properties, ([name, { value }]) => [name, value]));
}

/** Returns the name of the property that a property's value comes from, which is its own unless it is a `var()`. */
export function findOrigin(name: string, values: ThemeValues, depth = 0): string {
  const target = /^var\(--([\w-]+)\)$/.exec(values.get(name) ?? "")?.[1];
  return target && depth < MAX_REFERENCES ? findOrigin(target, values, depth + 1) : name;
}
