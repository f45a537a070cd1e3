import type { Recording } from "../../protocol/recording.ts";
import { groupTables, NULL_CELL, type OutputBlock, type ResultTable, takeRows } from "../../protocol/result-table.ts";
import { findRuntime } from "../../protocol/runtimes.ts";
import { isPictureLine, type OutputSpan, pictureUrl, TerminalBuffer } from "../../protocol/terminal-buffer.ts";
import { ansiStyleToCss } from "../../protocol/terminal-style.ts";
import { element, escapeHtml, openTag } from "../html/elements.ts";
import type { RenderOptions } from "./context.ts";

/** More would shrink a slide until it cannot be read. Run shows all of it. */
const MAX_LINES = { slides: 12, article: 40 };

function spanHtml({ stream, style, text }: OutputSpan): string {
  // A colour of the text's own comes later, and so replaces the red.
  const css = [stream === "stderr" && "color:var(--ansi-red)", style && ansiStyleToCss(style)]
    .filter(Boolean)
    .join(";");
  return css ? element("span", { style: css }, escapeHtml(text)) : escapeHtml(text);
}

/** `code/result-table-view.ts` makes the same elements in the panel. */
function tableHtml({ columns, rows, note }: ResultTable): string {
  const alignOf = (index: number) => (columns[index]?.isNumeric ? "right" : undefined);
  const header = columns.map(({ name }, index) =>
    element("th", { scope: "col", align: alignOf(index) }, escapeHtml(name)),
  );
  const cellHtml = (cell: string | null, index: number) =>
    element("td", { align: alignOf(index) }, cell === null ? `<em>${NULL_CELL}</em>` : escapeHtml(cell));
  const body = rows.map((row) => `<tr>${row.map(cellHtml).join("")}</tr>`);
  const table = `<table><thead><tr>${header.join("")}</tr></thead><tbody>${body.join("")}</tbody></table>`;
  return element("div", { class: "result-table" }, `${table}<p>${escapeHtml(note)}</p>`);
}

/** Text, pictures and tables become separate elements, since an export takes a `pre` for text alone. */
function blocksHtml(blocks: OutputBlock[], remark: string): string {
  const parts: (string | string[])[] = [];
  const addLine = (html: string) => {
    const last = parts.at(-1);
    if (Array.isArray(last)) last.push(html);
    else parts.push([html]);
  };
  for (const block of blocks) {
    if (!Array.isArray(block)) {
      parts.push(tableHtml(block));
      continue;
    }
    const src = isPictureLine(block) && pictureUrl(block.map(({ text }) => text).join(""));
    if (src) parts.push(openTag("img", { src, alt: "A picture from the program" }));
    else addLine(block.map(spanHtml).join(""));
  }
  if (remark) addLine(element("em", {}, escapeHtml(remark)));
  return parts
    .map((part) => (Array.isArray(part) ? element("pre", {}, `<samp>${part.join("\n")}</samp>`) : part))
    .join("");
}

const countLines = (blocks: OutputBlock[]) =>
  blocks.reduce((sum, block) => sum + (Array.isArray(block) ? 1 : 1 + block.rows.length), 0);

/** Returns the blocks that fit in so many lines. A table is cut short if its header and a row fit. */
function takeLines(blocks: OutputBlock[], maxLines: number): OutputBlock[] {
  const taken: OutputBlock[] = [];
  for (const block of blocks) {
    const room = maxLines - countLines(taken);
    if (countLines([block]) <= room) taken.push(block);
    else return Array.isArray(block) || room < 2 ? taken : [...taken, takeRows(block, room - 1)];
  }
  return taken;
}

function contentHtml({ output, end }: Recording, hasTables: boolean, maxLines: number): string {
  const terminal = new TerminalBuffer();
  for (const { stream, text } of output) terminal.write(stream, text);
  const lines = terminal.lines.slice(0, terminal.lines.findLastIndex((line) => line.length > 0) + 1);
  const blocks = hasTables ? groupTables(lines) : lines;
  // One more line takes no more room than the remark that it is left out.
  const shown = countLines(blocks) > maxLines + 1 ? takeLines(blocks, maxLines) : blocks;
  const omitted = terminal.dropped + countLines(blocks.slice(shown.length));
  const remarks = [
    lines.length === 0 && "No output",
    omitted > 0 && `${omitted} more ${omitted === 1 ? "line" : "lines"}`,
    end.kind === "exit" ? end.status !== 0 && `exit status ${end.status}` : end.message,
  ].filter(Boolean);
  return blocksHtml(shown, remarks.join(" · "));
}

/** Renders what a terminal shows at the end of a recording, which is given as JSON. */
export function recordedOutputHtml(
  recording: string | undefined,
  language: string | undefined,
  layout: RenderOptions["layout"],
): string {
  const content = recording
    ? contentHtml(JSON.parse(recording), findRuntime(language) === "sql", MAX_LINES[layout])
    : blocksHtml([], "The output is not recorded yet. Run present record.");
  return element("div", { class: "recorded-output", role: "group", "aria-label": "Recorded output" }, content);
}
