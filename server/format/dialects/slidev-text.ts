import type { WarningReporter } from "../diagnostics.ts";
import { formatCommandArgument } from "../markdown-syntax.ts";
import {
  createGeneratedLine,
  type DialectLine,
  extractEnclosed,
  isBlank,
  listItem,
  maskCodeSpans,
  replaceOutsideCode,
  splitDialectLines,
  toCommentLine,
  toCommentLines,
} from "./lines.ts";
import { formatFenceOptions, insertPauses, rewriteFenceInfo } from "./steps.ts";

const component = /<((?:[A-Z][a-z]\w*|[a-z]+[-:][\w:-]+))(?=[\s/>]|$)/;
const clickTag = /<\/?v-(?:clicks?|after)\b[^>]*>/gi;
const clickAttribute = /\sv-(?:click|after)(?:\.\w+)*(?:="[^"]*")?(?=[\s/>]|$)/g;

/** Slidev serves the folder `public` at the root. */
export function toPublicPath(url: string): string {
  return url.replace(/^\/(?!\/)/, "public/");
}

function convertFenceInfo(info: string, hasLineNumbers: boolean, reportOption: (option: string) => void): string {
  const language = /^[^\s{[]*/.exec(info)?.[0] ?? "";
  const steps = /\{((?:[\d\s,|*-]|all|none|hide)+)\}/.exec(info);
  const numbers = /\blines:\s*(true|false)/.exec(info);
  const rest = info
    .slice(language.length)
    .replace(steps?.[0] ?? "", "")
    .replace(numbers?.[0] ?? "", "");
  if (/\w/.test(rest)) reportOption(rest.replace(/\{[\s,]*\}/g, "").trim());
  if (steps?.[1]?.includes("hide")) reportOption("hide");
  return formatFenceOptions(
    language,
    steps?.[1],
    language !== "mermaid" && (numbers ? numbers[1] === "true" : hasLineNumbers),
  );
}

/** Replaces each Magic Move block with its listings, one below the other. */
function flattenMagicMoves(lines: readonly DialectLine[], report: WarningReporter): DialectLine[] {
  const start = lines.findIndex(({ kind, text }) => kind === "fence" && /^`{4,}\s*(md|markdown) magic-move/.test(text));
  const end = lines.findIndex(({ text }, index) => index > start && /^`{4,}\s*$/.test(text));
  const opening = lines[start];
  if (!opening || end < 0) return [...lines];
  report(opening.lineNumber, "A Magic Move is not carried over. Its listings follow each other.");
  const inner = splitDialectLines(
    lines
      .slice(start + 1, end)
      .map(({ text }) => text)
      .join("\n"),
    opening.lineNumber + 1,
  );
  const listings = inner.map((line) => (line.kind === "text" && !isBlank(line) ? toCommentLine(line) : line));
  return [...lines.slice(0, start), ...listings, ...flattenMagicMoves(lines.slice(end + 1), report)];
}

/** Converts clicks to pauses. `<v-click>` makes one step of its content, and `<v-clicks>` one step of each item. */
function convertClicks(lines: readonly DialectLine[]): DialectLine[] {
  const pauseIndexes = new Set<number>();
  let [isInClicks, tagStart] = [false, 0];
  const stripped = lines.map((line, index) => {
    if (line.kind !== "text") return line;
    const visible = maskCodeSpans(line.text);
    if (/<\/?v-clicks\b/i.test(visible)) isInClicks = !/<\/v-clicks>/i.test(visible);
    const untagged = replaceOutsideCode(line.text, clickTag, () => "");
    const text = replaceOutsideCode(untagged, clickAttribute, () => "");
    // A tag's attributes may run over several lines.
    if (/<\w/.test(visible)) tagStart = index;
    if (/<v-click(?![\w-])|\sv-click([.=\s/>]|$)/i.test(visible)) pauseIndexes.add(tagStart);
    if (isInClicks && listItem.exec(text)?.[1] === "") pauseIndexes.add(index);
    // An emptied line becomes a comment, because a blank line inside a tag would end the HTML.
    return text.trim() || untagged !== line.text || text === line.text ? { ...line, text } : toCommentLine(line);
  });
  return insertPauses(stripped, (_, index) => pauseIndexes.has(index));
}

function convertCodeImport(line: DialectLine, report: WarningReporter): DialectLine | undefined {
  const [, path, region, rest = ""] = /^<<<\s*(?:@\/)?([^\s#{]+)(?:#([\w-]+))?(.*)$/.exec(line.text) ?? [];
  if (!path) return undefined;
  if (rest.includes("{"))
    report(line.lineNumber, `The code option ${rest.slice(rest.indexOf("{")).trim()} is not carried over.`);
  const address = region ? ` /#region ${region}\\b/+1,/#endregion/-1` : "";
  return createGeneratedLine(`.code ${formatCommandArgument(path)}${address}`, line);
}

function convertTextLine(line: DialectLine, report: WarningReporter): DialectLine {
  const video = /^<Youtube\s+id="([\w?=&-]+)"[^>]*\/>\s*$/.exec(line.text)?.[1];
  if (video) return createGeneratedLine(`.iframe https://www.youtube.com/embed/${video}`, line);
  if (/^<Toc\b[^>]*\/>\s*$/.test(line.text)) return createGeneratedLine(".toc", line);
  const visible = maskCodeSpans(line.text);
  const name = component.exec(visible.replace(/<[a-z]+:\/\/[^>]*>|<mailto:[^>]*>/g, ""))?.[1];
  if (name) report(line.lineNumber, `The component ${name} is not carried over.`);
  else if (/\{\{.*\}\}|<\w[^>]*\s(v-[a-z]|[:@][a-z]+=)/.test(visible))
    report(line.lineNumber, "Vue's expressions and directives are not run.");
  else if (/\]\{[.#\w]|^::+\w(?!.*::)/.test(visible)) report(line.lineNumber, "This MDC syntax stays as text.");
  else if (/<\w[^>]*\sclass=/.test(visible)) report(line.lineNumber, "These classes have no styles here.");
  if (name && /^\s*<[^<>]*\/>\s*$/.test(line.text)) return toCommentLine(line);
  // HTML has no self-closing custom elements. One left open would swallow everything after it.
  const closed = replaceOutsideCode(
    line.text,
    new RegExp(`${component.source}([^<>]*)/>`, "g"),
    (_, tag, rest) => `<${tag}${rest?.trimEnd()}></${tag}>`,
  );
  return {
    ...line,
    text: replaceOutsideCode(closed, /(!\[[^\]]*\]\(|\ssrc=["'])\/(?!\/)/g, (_, lead) => `${lead}public/`),
  };
}

/** Converts Slidev's own syntax in a slide's text: steps, code options, imported code and components. */
export function convertSlidevText(
  lines: readonly DialectLine[],
  hasLineNumbers: boolean,
  report: WarningReporter,
): DialectLine[] {
  const withoutScripts = extractEnclosed(lines, /<script\b[^>]*>/i, /<\/script>/i, ({ text, lineNumber }) => {
    report(lineNumber, "This script is not carried over.");
    return toCommentLines({ text: `<script>\n${text.trim()}\n</script>`, lineNumber });
  });
  const fences = rewriteFenceInfo(flattenMagicMoves(withoutScripts, report), (info, { lineNumber }) =>
    convertFenceInfo(info, hasLineNumbers, (option) =>
      report(lineNumber, `The code option ${option} is not carried over.`),
    ),
  );
  return convertClicks(fences).map((line) =>
    line.kind === "text" ? (convertCodeImport(line, report) ?? convertTextLine(line, report)) : line,
  );
}
