import type { Recording } from "../../protocol/recording.ts";
import { isPictureLine, type OutputSpan, pictureUrl, TerminalBuffer } from "../../protocol/terminal-buffer.ts";
import { element, escapeHtml, openTag } from "../html/elements.ts";
import type { RenderOptions } from "./context.ts";

/** More would shrink a slide until it cannot be read. Run shows all of it. */
const MAX_LINES = { slides: 12, article: 40 };

function spanHtml({ stream, style, text }: OutputSpan): string {
  const color = style?.foreground?.type === "named" && style.foreground.name.replace("bright", "").toLowerCase();
  const classes = [
    color || stream === "stderr" ? `ansi-${color || "red"}` : [],
    Array.from(style?.decorations ?? [], (name) => `ansi-${name}`),
  ].flat();
  return classes.length > 0 ? element("span", { class: classes.join(" ") }, escapeHtml(text)) : escapeHtml(text);
}

/** Text and pictures become separate elements, since an export takes a `pre` for text alone. */
function linesHtml(lines: OutputSpan[][], remark: string): string {
  const parts: (string | string[])[] = [];
  const addLine = (html: string) => {
    const last = parts.at(-1);
    if (Array.isArray(last)) last.push(html);
    else parts.push([html]);
  };
  for (const line of lines) {
    const src = isPictureLine(line) && pictureUrl(line.map(({ text }) => text).join(""));
    if (src) parts.push(openTag("img", { src, alt: "A picture from the program" }));
    else addLine(line.map(spanHtml).join(""));
  }
  if (remark) addLine(element("em", {}, escapeHtml(remark)));
  return parts
    .map((part) => (Array.isArray(part) ? element("pre", {}, `<samp>${part.join("\n")}</samp>`) : part))
    .join("");
}

function contentHtml({ output, end }: Recording, maxLines: number): string {
  const terminal = new TerminalBuffer();
  for (const { stream, text } of output) terminal.write(stream, text);
  const lines = terminal.lines.slice(0, terminal.lines.findLastIndex((line) => line.length > 0) + 1);
  // One more line takes no more room than the remark that it is left out.
  const shown = lines.length > maxLines + 1 ? lines.slice(0, maxLines) : lines;
  const omitted = terminal.dropped + lines.length - shown.length;
  const remarks = [
    lines.length === 0 && "No output",
    omitted > 0 && `${omitted} more lines`,
    end.kind === "exit" ? end.status !== 0 && `exit status ${end.status}` : end.message,
  ].filter(Boolean);
  return linesHtml(shown, remarks.join(" · "));
}

/** Renders what a terminal shows at the end of a recording, which is given as JSON. */
export function recordedOutputHtml(recording: string | undefined, layout: RenderOptions["layout"]): string {
  const content = recording
    ? contentHtml(JSON.parse(recording), MAX_LINES[layout])
    : linesHtml([], "The output is not recorded yet. Run present record.");
  return element("div", { class: "recorded-output", role: "group", "aria-label": "Recorded output" }, content);
}
