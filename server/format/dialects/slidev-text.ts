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
function flattenMagicMoves(rows: readonly DialectLine[], report: WarningReporter): DialectLine[] {
  const start = rows.findIndex(({ kind, text }) => kind === "fence" && /^`{4,}\s*(md|markdown) magic-move/.test(text));
  const end = rows.findIndex(({ text }, index) => index > start && /^`{4,}\s*$/.test(text));
  const opening = rows[start];
  if (!opening || end < 0) return [...rows];
  report(opening.line, "A Magic Move is not carried over. Its listings follow each other.");
  const inner = splitDialectLines(
    rows
      .slice(start + 1, end)
      .map(({ text }) => text)
      .join("\n"),
    opening.line + 1,
  );
  const listings = inner.map((row) => (row.kind === "text" && !isBlank(row) ? toCommentLine(row) : row));
  return [...rows.slice(0, start), ...listings, ...flattenMagicMoves(rows.slice(end + 1), report)];
}

/** Converts clicks to pauses. `<v-click>` makes one step of its content, and `<v-clicks>` one step of each item. */
function convertClicks(rows: readonly DialectLine[]): DialectLine[] {
  const pauseIndexes = new Set<number>();
  let [isInClicks, tagStart] = [false, 0];
  const stripped = rows.map((row, index) => {
    if (row.kind !== "text") return row;
    const visible = maskCodeSpans(row.text);
    if (/<\/?v-clicks\b/i.test(visible)) isInClicks = !/<\/v-clicks>/i.test(visible);
    const untagged = replaceOutsideCode(row.text, clickTag, () => "");
    const text = replaceOutsideCode(untagged, clickAttribute, () => "");
    // A tag's attributes may run over several lines.
    if (/<\w/.test(visible)) tagStart = index;
    if (/<v-click(?![\w-])|\sv-click([.=\s/>]|$)/i.test(visible)) pauseIndexes.add(tagStart);
    if (isInClicks && listItem.exec(text)?.[1] === "") pauseIndexes.add(index);
    // An emptied line becomes a comment, because a blank line inside a tag would end the HTML.
    return text.trim() || untagged !== row.text || text === row.text ? { ...row, text } : toCommentLine(row);
  });
  return insertPauses(stripped, (_, index) => pauseIndexes.has(index));
}

function convertCodeImport(row: DialectLine, report: WarningReporter): DialectLine | undefined {
  const [, path, region, rest = ""] = /^<<<\s*(?:@\/)?([^\s#{]+)(?:#([\w-]+))?(.*)$/.exec(row.text) ?? [];
  if (!path) return undefined;
  if (rest.includes("{"))
    report(row.line, `The code option ${rest.slice(rest.indexOf("{")).trim()} is not carried over.`);
  const address = region ? ` /#region ${region}\\b/+1,/#endregion/-1` : "";
  return createGeneratedLine(`.code ${formatCommandArgument(path)}${address}`, row);
}

function convertTextLine(row: DialectLine, report: WarningReporter): DialectLine {
  const video = /^<Youtube\s+id="([\w?=&-]+)"[^>]*\/>\s*$/.exec(row.text)?.[1];
  if (video) return createGeneratedLine(`.iframe https://www.youtube.com/embed/${video}`, row);
  if (/^<Toc\b[^>]*\/>\s*$/.test(row.text)) return createGeneratedLine(".toc", row);
  const visible = maskCodeSpans(row.text);
  const name = component.exec(visible.replace(/<[a-z]+:\/\/[^>]*>|<mailto:[^>]*>/g, ""))?.[1];
  if (name) report(row.line, `The component ${name} is not carried over.`);
  else if (/\{\{.*\}\}|<\w[^>]*\s(v-[a-z]|[:@][a-z]+=)/.test(visible))
    report(row.line, "Vue's expressions and directives are not run.");
  else if (/\]\{[.#\w]|^::+\w(?!.*::)/.test(visible)) report(row.line, "This MDC syntax stays as text.");
  else if (/<\w[^>]*\sclass=/.test(visible)) report(row.line, "These classes have no styles here.");
  if (name && /^\s*<[^<>]*\/>\s*$/.test(row.text)) return toCommentLine(row);
  // HTML has no self-closing custom elements. One left open would swallow everything after it.
  const closed = replaceOutsideCode(
    row.text,
    new RegExp(`${component.source}([^<>]*)/>`, "g"),
    (_, tag, rest) => `<${tag}${rest?.trimEnd()}></${tag}>`,
  );
  return {
    ...row,
    text: replaceOutsideCode(closed, /(!\[[^\]]*\]\(|\ssrc=["'])\/(?!\/)/g, (_, lead) => `${lead}public/`),
  };
}

/** Converts Slidev's own syntax in a slide's text: steps, code options, imported code and components. */
export function convertSlidevText(
  rows: readonly DialectLine[],
  hasLineNumbers: boolean,
  report: WarningReporter,
): DialectLine[] {
  const withoutScripts = extractEnclosed(rows, /<script\b[^>]*>/i, /<\/script>/i, ({ text, line }) => {
    report(line, "This script is not carried over.");
    return toCommentLines({ text: `<script>\n${text.trim()}\n</script>`, line });
  });
  const fences = rewriteFenceInfo(flattenMagicMoves(withoutScripts, report), (info, { line }) =>
    convertFenceInfo(info, hasLineNumbers, (option) => report(line, `The code option ${option} is not carried over.`)),
  );
  return convertClicks(fences).map((row) =>
    row.kind === "text" ? (convertCodeImport(row, report) ?? convertTextLine(row, report)) : row,
  );
}
