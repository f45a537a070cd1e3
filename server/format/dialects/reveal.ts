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

function parseAttributes({ text, lineNumber }: EnclosedText): DialectSetting[] {
  const found = text.replace(attributeComment, "$2").matchAll(/([\w-]+)(?:=(?:"([^"]*)"|'([^']*)'|(\S+)))?/g);
  return Array.from(found, ([, key = "", double, single, bare]) => ({
    key,
    value: double ?? single ?? bare ?? "",
    lineNumber,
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
function findElementStart(lines: readonly DialectLine[], lineNumber: number): number {
  let index = lines.findLastIndex(
    (line) => line.lineNumber <= lineNumber && line.kind !== "generated" && !isBlank(line),
  );
  const starts = (line: DialectLine | undefined) =>
    !line ||
    line.kind === "fence" ||
    (line.kind === "text" && (listItem.test(line.text) || atxHeading.test(line.text)));
  const ends = (line: DialectLine | undefined) =>
    !line || (line.kind === "text" && (isBlank(line) || atxHeading.test(line.text)));
  while (!starts(lines[index]) && !ends(lines[index - 1])) index--;
  return index;
}

function convertFenceInfo(info: string, { lineNumber }: DialectLine, report: WarningReporter): string {
  const [, language, offset, steps] = /^([^\s[]*)\s*\[\s*(?:(\d+):)?([\d\s,|-]*)\]$/.exec(info) ?? [];
  if (offset) report(lineNumber, `Lines are numbered from 1, not from ${offset}.`);
  return language === undefined ? info : formatFenceOptions(language, steps, true);
}

/** Rewrites links to slides, which start with `#/` in reveal.js, as links to anchors. */
function convertSlideLinks(line: DialectLine, report: WarningReporter): DialectLine {
  if (line.kind !== "text") return line;
  const text = replaceOutsideCode(line.text, /\]\(#\/([^)\s]*)\)/g, (whole = "", target = "") => {
    if (/^[a-z][\w-]*$/i.test(target)) return `](#${target})`;
    report(line.lineNumber, `The link to #/${target} is not carried over. Link to a heading's anchor.`);
    return whole;
  });
  return { ...line, text };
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
  const lines = extractComments(removeStyles(visible, report), (comment) => {
    const target = attributeComment.exec(comment.text)?.[1];
    if (!target) return toCommentLines(comment);
    return parseAttributes(comment).flatMap((entry) => {
      if (target === "slide") return applyAttribute(slide, entry) ? [] : dropSetting(entry, report);
      const names = entry.key === "class" ? String(entry.value).split(/\s+/) : [];
      if (names.includes("fragment")) fragments.push(comment.lineNumber);
      const others = names.filter((name) => name !== "fragment").join(" ");
      return entry.key === "class" && !others ? [] : dropSetting({ ...entry, value: others || entry.value }, report);
    });
  });
  const starts = new Set(fragments.map((lineNumber) => findElementStart(lines, lineNumber)));
  const isFragment = ({ kind, text }: DialectLine) =>
    kind === "text" && /^<(?!li)\w+[^>]*\sclass=["'][^"']*\bfragment\b/.test(text);
  const paused = insertPauses(lines, (line, index) => starts.has(index) || isFragment(line));
  slide.lines = rewriteFenceInfo(paused, (info, line) => convertFenceInfo(info, line, report)).map((line) =>
    convertSlideLinks(line, report),
  );
  return slide;
}

/** Returns the fixed text that a separator pattern of reveal-md matches, or undefined if it is a real pattern. */
function patternToLiteral({ value }: DialectSetting): string | undefined {
  const text = String(value).replace(/\\r\??|\\n|[\r\n]|^\^|\$$/g, "");
  return text.trim() && !/[\\[\]()|?]/.test(text) ? text.trim() : undefined;
}

export const reveal: Dialect = {
  recognizes({ frontMatter, lines }) {
    const texts = lines.filter(({ kind }) => kind === "text").map(({ text }) => text);
    const hasNotes =
      texts.some((text) => /^Notes?:/.test(text)) && texts.filter((text) => defaultSeparator.test(text)).length > 1;
    const hasAttributes = texts.some((text) => /(?<!`)<!--\s*\.(slide|element):/.test(text));
    return (
      hasNotes ||
      hasAttributes ||
      frontMatter.some(({ key }) => /^(revealOptions|(verticalS|notesS|s)eparator)$/.test(key))
    );
  },
  parse({ frontMatter, lines }, report) {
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
    const parts = splitAtSeparators(lines, ({ text }, index) => {
      // Other runs of dashes directly under text underline a heading.
      const isDefault = defaultSeparator.test(text) && (text.trim() === "---" || isBlank(lines[index - 1]));
      return isDefault || separators.includes(text.trim());
    });
    const slides = parts.map((part) => parseSlide(part, notesMarker, report));
    slides[0]?.lines.unshift(...comments);
    return { settings, slides };
  },
};
