import { parseDocument } from "yaml";
import type { SettingValues } from "../header/front-matter.ts";

/**
 * Parses YAML as leniently as the other tools do, which take unquoted values such as `#fff` and `**bold**`. Returns
 * undefined if the text is not keys with values.
 */
export function parseLooseYaml(text: string): SettingValues | undefined {
  if (!/^\s*["'\w-]+\s*:/m.test(text)) return undefined;
  const quote = (source: string, keys: RegExp) =>
    source.replace(/^([\w-]+): +([^\s"'|>].*)$/gm, (line, key: string, value: string) =>
      keys.test(key) ? `${key}: ${JSON.stringify(value.trim())}` : line,
    );
  // Their parser lets a quoted text go on in lines that are not indented.
  const indented = text.replace(/^[\w-]+: +"(?:[^"\\]|\\.)*"/gms, (entry) => entry.replaceAll("\n", "\n "));
  // The second attempt takes every value for text, and so saves a deck in which one of them has a colon.
  for (const keys of [/[cC]olor$|^_?(header|footer|background)$/, /^(?!marp$|draft$|hide$|disabled$)/]) {
    const document = parseDocument(quote(indented, keys), { uniqueKeys: false, logLevel: "silent" });
    try {
      const values: unknown = document.errors.length === 0 && JSON.parse(JSON.stringify(document.toJS()));
      if (values && typeof values === "object" && !Array.isArray(values)) return values as SettingValues;
    } catch {
      // YAML reads text that starts with a star as an alias, and throws because that is not defined.
    }
  }
  return undefined;
}
