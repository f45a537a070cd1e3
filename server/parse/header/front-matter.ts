import { DocumentError } from "../../deck/diagnostics.ts";
import { messageOf } from "../../util/errors.ts";
import { Excerpt } from "../text/excerpt.ts";

export type SettingValues = Record<string, unknown>;

export interface FrontMatter {
  values: SettingValues;
  /** Holds the text between the fences, in which errors are located. */
  source: Excerpt;
  /** Holds the text after the front matter. */
  rest: Excerpt;
  failure?: { error: DocumentError; location: Excerpt };
}

export function isTable(value: unknown): value is SettingValues {
  return typeof value === "object" && value !== null && !Array.isArray(value) && !(value instanceof Date);
}

/** mmark 1 starts each line of its title block with `%`. Pandoc does so too, but has no `key = value` there. */
const prefixedBlock =
  /^\s*(?=(?:%[ \t]*(?:#.*)?\n)*%[ \t]*\w+[ \t]*=)(?=(?:%.*\n)*?%[ \t]*title[ \t]*=[ \t]*["'])(?:%.*(?:\n|$))+/i;

/** Tells whether a text starts with TOML that is marked with percent signs, as mmark has it. */
export function startsWithTitleBlock(text: string): boolean {
  return /^\s*%{3,}[ \t\u00a0]*\n/.test(text) || prefixedBlock.test(text);
}

/** Parses YAML between `---` lines, or TOML between `+++` or `%%%` lines, at the start of a text. */
export async function parseFrontMatter(text: Excerpt): Promise<FrontMatter> {
  const absent = { values: {}, source: text.slice(0, 0), rest: text };
  const prefixed = prefixedBlock.exec(text.text)?.[0].length;
  if (prefixed) {
    const lines = text.slice(0, prefixed).trim().lines();
    return parseSettingValues(Excerpt.join(lines.map((line) => line.slice(1).trim())), "TOML", text.slice(prefixed));
  }
  const [opening, fence] = /^\s*(---|\+\+\+|%{3,})[ \t\u00a0]*\n/.exec(text.text) ?? [];
  if (!opening || !fence) return absent;
  const inside = text.slice(opening.length);
  const format = fence === "---" ? "YAML" : "TOML";
  const closing =
    new RegExp(`(?<=^|\\n)[${fence[0]}]{3${fence[0] === "%" ? "," : ""}}[ \\t\\u00a0]*(\\n|$)`).exec(inside.text) ??
    // YAML may also end with `...`. A slide may have such a line too, so it counts only before any blank line.
    (format === "YAML" ? /(?<=^(?:.+\n)+)\.{3}[ \t]*(\n|$)/.exec(inside.text.slice(0, 10_000)) : null);
  if (!closing) return /^\w+ ?[:=] /.test(inside.text) ? parseUnclosed(inside, fence, format) : absent;
  const source = inside.slice(0, closing.index);
  // In Markdown, two `---` lines may be horizontal rules with ordinary text between them.
  if (fence === "---" && source.text.trim() && !/^\s*(["'\w][^\n]*:|draft：|\{)/m.test(source.text)) return absent;
  return parseSettingValues(source, format, inside.slice(closing.index + closing[0].length));
}

/** Parses unclosed settings up to the first blank line or heading. They still apply, because one may be `draft`. */
async function parseUnclosed(inside: Excerpt, fence: string, format: "YAML" | "TOML"): Promise<FrontMatter> {
  const end = inside.text.search(/\n(?=\s*\n|[#*]+ )|$/);
  const frontMatter = await parseSettingValues(inside.slice(0, end), format, inside.slice(end));
  const error = new DocumentError("bad-front-matter", "The settings have no end.", `Put a line ${fence} after them.`);
  return { ...frontMatter, failure: { error, location: inside.slice(0, end) } };
}

/** Parses YAML or TOML settings. A syntax error does not throw, and is returned in `failure`. */
export async function parseSettingValues(
  source: Excerpt,
  format: "YAML" | "TOML",
  rest: Excerpt,
): Promise<FrontMatter> {
  try {
    const read = format === "YAML" ? (await import("./yaml.ts")).parseYaml : (await import("./toml.ts")).parseToml;
    const values = read(source.text);
    if (!isTable(values)) throw new Error("they must be keys with values");
    // A round trip through JSON turns dates into text, so that the deck stays plain data.
    return { values: JSON.parse(JSON.stringify(values)), source, rest };
  } catch (thrown) {
    const [cause = ""] = messageOf(thrown)
      .replace(/^Invalid TOML document: /, "")
      .split(/ at line \d+|\n/);
    const error = new DocumentError("bad-front-matter", `The settings are not valid ${format}: ${cause}.`);
    const location = source.lines()[errorLine(thrown) - 1] ?? source.trim();
    // An error elsewhere in the settings must not publish a draft.
    const values = /^\s*["']?draft["']?\s*[:=：]\s*(?!false)\S/im.test(source.text) ? { draft: true } : {};
    return { values, source, rest, failure: { error, location } };
  }
}

function errorLine(error: unknown): number {
  if (!isTable(error)) return 1;
  const position: unknown = Array.isArray(error.linePos) ? error.linePos[0] : error;
  return isTable(position) && typeof position.line === "number" ? position.line : 1;
}
