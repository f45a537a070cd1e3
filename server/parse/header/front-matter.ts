import { Mistake, messageOf } from "../../deck/diagnostics.ts";
import type { Excerpt } from "../text/excerpt.ts";

export type Values = Record<string, unknown>;

export interface FrontMatter {
  values: Values;
  /** The text between the fences, to find a key's line in. */
  source: Excerpt;
  /** The document after it. */
  rest: Excerpt;
  failure?: { mistake: Mistake; place: Excerpt };
}

export function isTable(value: unknown): value is Values {
  return typeof value === "object" && value !== null && !Array.isArray(value) && !(value instanceof Date);
}

/** YAML between `---` lines, or TOML between `+++` or `%%%` lines. */
export async function splitFrontMatter(text: Excerpt): Promise<FrontMatter> {
  const none = { values: {}, source: text.slice(0, 0), rest: text };
  const [opening, fence] = /^\s*(---|\+\+\+|%%%)[ \t\u00a0]*\n/.exec(text.text) ?? [];
  if (!opening || !fence) return none;
  const inside = text.slice(opening.length);
  const format = fence === "---" ? "YAML" : "TOML";
  const closing =
    new RegExp(`(?<=^|\\n)[${fence[0]}]{3}[ \\t\\u00a0]*(\\n|$)`).exec(inside.text) ??
    // YAML may end with dots too, but so may a line of any slide.
    (format === "YAML" ? /(?<=^(?:.+\n)+)\.{3}[ \t]*(\n|$)/.exec(inside.text.slice(0, 10_000)) : null);
  if (!closing) return /^\w+ ?[:=] /.test(inside.text) ? unclosed(inside, fence, format) : none;
  const source = inside.slice(0, closing.index);
  // In Markdown, two rules may have ordinary text between them.
  if (fence === "---" && source.text.trim() && !/^\s*(["'\w][^\n]*:|\{)/m.test(source.text)) return none;
  return readValues(source, format, inside.slice(closing.index + closing[0].length));
}

/** Settings that are never closed still hold, up to the first blank line or heading: one of them may be `draft`. */
async function unclosed(inside: Excerpt, fence: string, format: "YAML" | "TOML"): Promise<FrontMatter> {
  const end = inside.text.search(/\n(?=\s*\n|[#*]+ )|$/);
  const front = await readValues(inside.slice(0, end), format, inside.slice(end));
  const mistake = new Mistake("bad-front-matter", "The settings have no end.", `Put a line ${fence} after them.`);
  return { ...front, failure: { mistake, place: inside.slice(0, end) } };
}

export async function readValues(source: Excerpt, format: "YAML" | "TOML", rest: Excerpt): Promise<FrontMatter> {
  try {
    const read = format === "YAML" ? (await import("./yaml.ts")).readYaml : (await import("./toml.ts")).readToml;
    const values = read(source.text);
    if (!isTable(values)) throw new Error("they must be keys with values");
    // Through JSON, so that dates become text and the deck stays plain data.
    return { values: JSON.parse(JSON.stringify(values)), source, rest };
  } catch (error) {
    const [cause = ""] = messageOf(error)
      .replace(/^Invalid TOML document: /, "")
      .split(/ at line \d+|\n/);
    const mistake = new Mistake("bad-front-matter", `The settings are not valid ${format}: ${cause}.`);
    const place = source.lines()[lineOf(error) - 1] ?? source.trim();
    // A slip elsewhere in the settings must not publish a draft.
    const values = /^\s*draft\s*[:=]\s*(?!false)\S/im.test(source.text) ? { draft: true } : {};
    return { values, source, rest, failure: { mistake, place } };
  }
}

function lineOf(error: unknown): number {
  if (!isTable(error)) return 1;
  const position: unknown = Array.isArray(error.linePos) ? error.linePos[0] : error;
  return isTable(position) && typeof position.line === "number" ? position.line : 1;
}
