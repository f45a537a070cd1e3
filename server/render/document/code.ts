import { isExercise } from "../../deck/exercises.ts";
import type { Code, CodeLine } from "../../deck/nodes.ts";
import { isShellSession } from "../../deck/shell-session.ts";
import { element, escapeHtml, type HtmlAttributes } from "../html/elements.ts";
import type { HighlightedLine, RenderContext } from "./context.ts";
import { exerciseHtml } from "./exercise.ts";
import { calloutHtml } from "./inlines.ts";
import { recordedOutputHtml } from "./recorded-output.ts";
import { castAttributes, highlightSession } from "./terminal.ts";

/** Matches `diff`, and `diff-go` with the language of its lines. */
const diffLanguage = /^(?:diff|patch)(?:-(.+))?$/i;

let highlighter: typeof import("./highlight.ts") | undefined;

/** Returns the HTML of each line, with no element that spans lines, or undefined if the code is not highlighted. */
export async function highlightCode(code: Code): Promise<HighlightedLine[] | undefined> {
  const language = code.language ?? (code.program === undefined ? undefined : "go");
  if (!language) return undefined;
  if (isShellSession(code)) return highlightSession(code);
  const texts = code.lines.map(({ text }) => text);
  const diff = diffLanguage.exec(language);
  if (diff) return (await import("./diff.ts")).highlightDiff(texts, diff[1]);
  highlighter ??= await import("./highlight.ts");
  return highlighter.highlightLines(texts, language);
}

function lineHtml(line: CodeLine, highlighted: HighlightedLine | undefined, code: Code): string {
  const { number, highlights, callouts } = line;
  const content = (highlighted?.html ?? escapeHtml(line.text)) + (callouts?.map(calloutHtml).join("") ?? "");
  if (!highlights && !code.numbers && !highlighted?.class) return content;
  const attributes = {
    class: highlighted?.class,
    num: code.numbers && number,
    "data-steps": code.steps && highlights?.join(" "),
  };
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
  const text = lines.map((line, index) => lineHtml(line, highlightedLines?.[index], code));
  const pre = element("pre", { class: code.numbers && "numbers" }, `<code>${text.join("\n")}</code>`);
  const isRunnable = program !== undefined && options.play;
  const kind = isShellSession(code) ? "code terminal" : diffLanguage.test(language ?? "") ? "code diff" : "code";
  const attributes: HtmlAttributes = {
    class: isRunnable ? `${kind} playground` : kind,
    "data-lang": language,
    "data-edit": code.editable,
    "data-steps": code.steps,
    // The file also helps an edit to find its snippet again after a save.
    "data-file": (isRunnable || code.editable) && code.file,
  };
  if (code.cast) Object.assign(attributes, castAttributes(code.cast));
  if (!isRunnable) return element("div", attributes, pre, code.attributes);

  attributes["data-lines"] = formatLineRanges(lines.map(({ number }) => number));
  const attached = code.attachments && Object.fromEntries(code.attachments.map(({ name, path }) => [name, path]));
  const programAttributes = {
    class: "program",
    hidden: true,
    "data-with": attached && JSON.stringify(attached),
    "data-packages": code.packages?.archive,
    "data-unconfined": options.unconfined,
    "data-recording": options.recordings?.get(code),
  };
  const programHtml = element("div", programAttributes, escapeHtml(program));
  return element("div", attributes, pre + programHtml, code.attributes);
}

export function codeHtml(code: Code, context: RenderContext): string {
  if (isExercise(code)) return exerciseHtml(code, listingHtml(code, context), context);
  const { recordings, layout } = context.options;
  const output = code.showsOutput && recordings ? recordedOutputHtml(recordings.get(code), code.language, layout) : "";
  return listingHtml(code, context) + output;
}
