import type { Code, CodeLine, Group, TerminalCast, TerminalText } from "../../deck/nodes.ts";
import { findTypedLines, withPlainSpaces } from "../../deck/shell-session.ts";
import type { PlayableCast } from "../../protocol/cast.ts";
import { element, escapeHtml, type HtmlAttributes } from "../html/elements.ts";
import type { HighlightedLine, RenderContext } from "./context.ts";

function styledHtml({ text, styled }: CodeLine): string {
  const pieceHtml = ({ text, style }: TerminalText) =>
    style ? element("span", { style }, escapeHtml(text)) : escapeHtml(text);
  return styled?.map(pieceHtml).join("") ?? escapeHtml(text);
}

/** Renders the lines of a shell session. The Copy button takes the elements of the class `typed`. */
export function highlightSession({ lines, cast }: Code): HighlightedLine[] {
  const typed = cast ? [] : findTypedLines(lines.map(({ text }) => text));
  return lines.map((line, index) => {
    const prompt = typed[index]?.prompt;
    if (prompt === undefined) return { html: styledHtml(line) };
    const command = element(
      "span",
      { class: "typed" },
      escapeHtml(withPlainSpaces(line.text).slice(prompt.length).trimEnd()),
    );
    return { html: element("span", { class: "prompt" }, escapeHtml(prompt)) + command };
  });
}

/** Renders the listings of a `.terminal` in one window, with their pauses between them. */
export function sessionHtml({ children, attributes }: Group, context: RenderContext): string {
  const parts = children.map((child, index) => {
    if (child.type !== "code") return context.node(child);
    const lines = highlightSession(child).map(({ html }) => html);
    return element("span", { class: "entry" }, lines.join("\n") + (index < children.length - 1 ? "\n" : ""));
  });
  const pre = `<pre><code>${parts.join("")}</code></pre>`;
  return element("div", { class: "code terminal", "data-lang": "console" }, pre, attributes);
}

/** Returns the attributes that give a still frame its recording, and the room that the largest frame needs. */
export function castAttributes({ columns, rows, lines, frames }: TerminalCast): HtmlAttributes {
  const styles = new Map<string, number>();
  const indexOf = (style: string) => styles.get(style) ?? styles.set(style, styles.size).size - 1;
  const packed = lines.map((line) => line.map(({ text, style }): [string, number] => [text, indexOf(style)]));
  const cast: PlayableCast = { styles: [...styles.keys()], lines: packed, frames };
  return { style: `--columns: ${columns}; --rows: ${rows}`, "data-cast": JSON.stringify(cast) };
}
