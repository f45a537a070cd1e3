import type { WarningReporter } from "../diagnostics.ts";
import {
  applySharedSetting,
  createSlide,
  type Dialect,
  type DialectSetting,
  dropSetting,
  type ImportedDeck,
  type ImportedSlide,
  removeStyles,
} from "./dialect.ts";
import {
  atxHeading,
  type DialectLine,
  dedent,
  type EnclosedText,
  extractComments,
  extractEnclosed,
  isBlank,
  listItem,
  replaceOutsideCode,
  splitAtSeparators,
  toCommentLines,
} from "./lines.ts";
import { formatFenceOptions, insertPauses, rewriteFenceInfo } from "./steps.ts";

/** reveal.js leaves the separator of vertical slides to the page. Two and four dashes are the usual choices. */
const defaultSeparator = /^-{2,4}\s*$/;
const notesStart = /^\s*notes?:\s*/i;
const attributeComment = /^\s*\.(slide|element):?\s(.*)$/s;
const darkThemes = /^(black|league|night|moon|blood|dracula)/;

function parseAttributes({ text, line }: EnclosedText): DialectSetting[] {
  const found = text.replace(attributeComment, "$2").matchAll(/([\w-]+)(?:=(?:"([^"]*)"|'([^']*)'|(\S+)))?/g);
  return Array.from(found, ([, key = "", double, single, bare]) => ({
    key,
    value: double ?? single ?? bare ?? "",
    line,
  }));
}

/** Applies an attribute of a `.slide:` comment. Returns false if a talk has no counterpart for it. */
function applyAttribute(slide: ImportedSlide, { key, value }: DialectSetting): boolean {
  const text = String(value);
  if (key === "data-background-image" || (key === "data-background" && /^[^#(]*\.\w/.test(text)))
    slide.background = text;
  else if (key === "id" && /^[\w-]+$/.test(text)) slide.id = text;
  else if (key === "data-notes") slide.notes.push(...dedent(text));
  else if (key === "data-visibility" && text === "hidden") slide.isHidden = true;
  else if (key === "class" && text === "center") slide.classes.push("centered");
  else return false;
  return true;
}

/** Finds the first line of the element that an `.element:` comment follows, on its last line or below it. */
function findElementStart(rows: readonly DialectLine[], line: number): number {
  let index = rows.findLastIndex((row) => row.line <= line && row.kind !== "generated" && !isBlank(row));
  const starts = (row: DialectLine | undefined) =>
    !row || row.kind === "fence" || (row.kind === "text" && (listItem.test(row.text) || atxHeading.test(row.text)));
  const ends = (row: DialectLine | undefined) =>
    !row || (row.kind === "text" && (isBlank(row) || atxHeading.test(row.text)));
  while (!starts(rows[index]) && !ends(rows[index - 1])) index--;
  return index;
}

function convertFenceInfo(info: string, { line }: DialectLine, report: WarningReporter): string {
  const [, language, offset, steps] = /^([^\s[]*)\s*\[\s*(?:(\d+):)?([\d\s,|-]*)\]$/.exec(info) ?? [];
  if (offset) report(line, `Lines are numbered from 1, not from ${offset}.`);
  return language === undefined ? info : formatFenceOptions(language, steps, true);
}

/** Rewrites links to slides, which start with `#/` in reveal.js, as links to anchors. */
function convertSlideLinks(row: DialectLine, report: WarningReporter): DialectLine {
  if (row.kind !== "text") return row;
  const text = replaceOutsideCode(row.text, /\]\(#\/([^)\s]*)\)/g, (whole = "", target = "") => {
    if (/^[a-z][\w-]*$/i.test(target)) return `](#${target})`;
    report(row.line, `The link to #/${target} is not carried over. Link to a heading's anchor.`);
    return whole;
  });
  return { ...row, text };
}

function parseSlide(all: DialectLine[], notesMarker: RegExp, report: WarningReporter): ImportedSlide {
  const slide = createSlide(all);
  const start = all.findIndex(({ kind, text }) => kind === "text" && notesMarker.test(text));
  const addNotes = (text: string) => {
    slide.notes.push(...(slide.notes.length > 0 ? [""] : []), ...dedent(text));
    return [];
  };
  const visible = extractEnclosed(
    start < 0 ? all : all.slice(0, start),
    /<aside class=["']notes["'][^>]*>/,
    /<\/aside>/,
    ({ text }) => addNotes(text),
  );
  if (start >= 0)
    addNotes(
      all
        .slice(start)
        .map(({ text }) => text)
        .join("\n")
        .replace(notesMarker, ""),
    );

  const fragments: number[] = [];
  const rows = extractComments(removeStyles(visible, report), (comment) => {
    const target = attributeComment.exec(comment.text)?.[1];
    if (!target) return toCommentLines(comment);
    return parseAttributes(comment).flatMap((entry) => {
      if (target === "slide") return applyAttribute(slide, entry) ? [] : dropSetting(entry, report);
      const names = entry.key === "class" ? String(entry.value).split(/\s+/) : [];
      if (names.includes("fragment")) fragments.push(comment.line);
      const others = names.filter((name) => name !== "fragment").join(" ");
      return entry.key === "class" && !others ? [] : dropSetting({ ...entry, value: others || entry.value }, report);
    });
  });
  const starts = new Set(fragments.map((line) => findElementStart(rows, line)));
  const isFragment = ({ kind, text }: DialectLine) =>
    kind === "text" && /^<(?!li)\w+[^>]*\sclass=["'][^"']*\bfragment\b/.test(text);
  const paused = insertPauses(rows, (row, index) => starts.has(index) || isFragment(row));
  slide.rows = rewriteFenceInfo(paused, (info, row) => convertFenceInfo(info, row, report)).map((row) =>
    convertSlideLinks(row, report),
  );
  return slide;
}

/** Returns the fixed text that a separator pattern of reveal-md matches, or undefined if it is a real pattern. */
function patternToLiteral({ value }: DialectSetting): string | undefined {
  const text = String(value).replace(/\\r\??|\\n|[\r\n]|^\^|\$$/g, "");
  return text.trim() && !/[\\[\]()|?]/.test(text) ? text.trim() : undefined;
}

export const reveal: Dialect = {
  recognizes({ frontMatter, rows }) {
    const texts = rows.filter(({ kind }) => kind === "text").map(({ text }) => text);
    const hasNotes =
      texts.some((text) => /^Notes?:/.test(text)) && texts.filter((text) => defaultSeparator.test(text)).length > 1;
    const hasAttributes = texts.some((text) => /(?<!`)<!--\s*\.(slide|element):/.test(text));
    return (
      hasNotes ||
      hasAttributes ||
      frontMatter.some(({ key }) => /^(revealOptions|(verticalS|notesS|s)eparator)$/.test(key))
    );
  },
  parse({ frontMatter, rows }, report) {
    const settings: ImportedDeck["settings"] = {};
    const separators: string[] = [];
    let notesMarker = notesStart;
    const comments = frontMatter.flatMap((entry) => {
      const literal = patternToLiteral(entry);
      if (literal && /^(verticalS|s)eparator$/.test(entry.key)) separators.push(literal);
      else if (literal && entry.key === "notesSeparator")
        notesMarker = new RegExp(`^\\s*${literal.replace(/[$^.*+{}]/g, "\\$&")}\\s*`, "i");
      else if (entry.key === "theme" && darkThemes.test(String(entry.value))) settings.theme = "dark";
      else if (!applySharedSetting(entry, settings)) return dropSetting(entry, report);
      return [];
    });
    const parts = splitAtSeparators(rows, ({ text }, index) => {
      // Other runs of dashes directly under text underline a heading.
      const isDefault = defaultSeparator.test(text) && (text.trim() === "---" || isBlank(rows[index - 1]));
      return isDefault || separators.includes(text.trim());
    });
    const slides = parts.map((part) => parseSlide(part, notesMarker, report));
    slides[0]?.rows.unshift(...comments);
    return { settings, slides };
  },
};
