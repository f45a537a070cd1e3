import type { Code, CodeLine } from "../../deck/nodes.ts";
import { element, escapeHtml, type HtmlAttributes } from "../html/elements.ts";
import type { RenderContext } from "./context.ts";
import { calloutHtml } from "./inlines.ts";
import { recordedOutputHtml } from "./recorded-output.ts";

function lineHtml({ number, highlights, callouts = [] }: CodeLine, text: string, code: Code): string {
  const content = text + callouts.map(calloutHtml).join("");
  if (!highlights && !code.numbers) return content;
  const attributes = { num: code.numbers && number, "data-steps": code.steps && highlights?.join(" ") };
  return element(highlights ? "mark" : "span", attributes, content);
}

/** Formats line numbers as ranges, so that `[3, 4, 5, 8]` becomes `3-5 8`. */
function formatLineRanges(numbers: readonly number[]): string {
  const parts = numbers.map((number, index) => {
    if (numbers[index - 1] !== number - 1) return ` ${number}`;
    return numbers[index + 1] === number + 1 ? "" : `-${number}`;
  });
  return parts.join("").trim();
}

/**
 * Renders a code block. A runnable one also contains its whole program, and `data-lines` says which lines are shown.
 */
function listingHtml(code: Code, { highlighted, options }: RenderContext): string {
  const { lines, program, language } = code;
  const highlightedLines = highlighted.get(code);
  const text = lines.map((line, index) => lineHtml(line, highlightedLines?.[index] ?? escapeHtml(line.text), code));
  const pre = element("pre", { class: code.numbers && "numbers" }, `<code>${text.join("\n")}</code>`);
  const isRunnable = program !== undefined && options.play;
  const common: HtmlAttributes = {
    "data-lang": language,
    "data-edit": code.editable,
    "data-steps": code.steps,
    // The file also helps an edit to find its snippet again after a save.
    "data-file": (isRunnable || code.editable) && code.file,
  };
  if (!isRunnable) return element("div", { class: "code", ...common }, pre, code.attributes);

  const shown = formatLineRanges(lines.map(({ number }) => number));
  const attributes = { class: "code playground", ...common, "data-lines": shown };
  const attached = code.attachments && Object.fromEntries(code.attachments.map(({ name, path }) => [name, path]));
  const runAttributes = {
    "data-with": attached && JSON.stringify(attached),
    "data-packages": code.packages?.archive,
    "data-unconfined": options.unconfined,
    "data-recording": options.recordings?.get(code),
  };
  const programHtml = element("div", { class: "program", hidden: true, ...runAttributes }, escapeHtml(program));
  return element("div", attributes, pre + programHtml, code.attributes);
}

export function codeHtml(code: Code, context: RenderContext): string {
  const { recordings, layout } = context.options;
  const output = code.showsOutput && recordings ? recordedOutputHtml(recordings.get(code), code.language, layout) : "";
  return listingHtml(code, context) + output;
}
