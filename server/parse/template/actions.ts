import type { Excerpt } from "../text/excerpt.ts";

export interface TemplateWord {
  kind: "string" | "number" | "word";
  /** For a string, this is its text without quotation marks or escapes. */
  value: Excerpt;
}

/** Describes one `{{…}}` in a template. */
export interface TemplateAction {
  from: number;
  to: number;
  source: Excerpt;
  /** Is undefined when the closing braces are missing. */
  words: TemplateWord[] | undefined;
}

const actionToken =
  /\s+|\/\*.*?\*\/|(?<end>-?\}\})|`(?<raw>[^`]*)`|(?<quoted>"(?:\\.|[^"\\\n])*")|(?<word>[()]|[^\s"`}()]+)/sy;

function unquote(quoted: string): string {
  try {
    return JSON.parse(quoted.replaceAll("\t", "\\t"));
  } catch {
    return quoted.slice(1, -1);
  }
}

function parseAction(text: Excerpt, from: number): TemplateAction {
  const words: TemplateWord[] = [];
  actionToken.lastIndex = from + (text.text.startsWith("{{- ", from) ? 3 : 2);
  for (let match = actionToken.exec(text.text); match; match = actionToken.exec(text.text)) {
    const { end, raw, quoted, word } = match.groups ?? {};
    const source = text.slice(match.index, actionToken.lastIndex);
    if (end) return { from, to: actionToken.lastIndex, source: text.slice(from, actionToken.lastIndex), words };
    if (raw !== undefined) words.push({ kind: "string", value: source.slice(1, raw.length + 1) });
    if (quoted) words.push({ kind: "string", value: source.withText(unquote(quoted)) });
    if (word) words.push({ kind: /^\d+$/.test(word) ? "number" : "word", value: source });
    if (word?.includes("{{") || /\n\s*\n/.test(match[0].trim() ? "" : match[0])) break;
  }
  return { from, to: from + 2, source: text.slice(from, from + 2), words: undefined };
}

/** Finds every `{{…}}` in a text, in order. */
export function findActions(text: Excerpt): TemplateAction[] {
  const actions: TemplateAction[] = [];
  for (let from = text.text.indexOf("{{"); from >= 0; from = text.text.indexOf("{{", actions.at(-1)?.to)) {
    actions.push(parseAction(text, from));
  }
  return actions;
}
