import type { Report } from "../findings.ts";
import {
  type Dialect,
  type Entry,
  type ForeignDeck,
  type ForeignSlide,
  leaveOut,
  newSlide,
  takeShared,
  withoutStyles,
} from "./model.ts";
import {
  atxHeading,
  commentRows,
  dedented,
  type Enclosed,
  isBlank,
  listItem,
  type Row,
  replaceOutsideCode,
  splitAt,
  takeComments,
  takeEnclosed,
} from "./rows.ts";
import { fenceOptions, withFenceInfo, withPauses } from "./steps.ts";

/** reveal.js leaves the separator of vertical slides to the page. Two and four dashes are the usual choices. */
const usualSeparator = /^-{2,4}\s*$/;
const notesStart = /^\s*notes?:\s*/i;
const attributeComment = /^\s*\.(slide|element):?\s(.*)$/s;
const darkThemes = /^(black|league|night|moon|blood|dracula)/;

function attributesIn({ text, line }: Enclosed): Entry[] {
  const found = text.replace(attributeComment, "$2").matchAll(/([\w-]+)(?:=(?:"([^"]*)"|'([^']*)'|(\S+)))?/g);
  return Array.from(found, ([, key = "", double, single, bare]) => ({
    key,
    value: double ?? single ?? bare ?? "",
    line,
  }));
}

/** Says whether the slide has a place for the attribute. */
function takeAttribute(slide: ForeignSlide, { key, value }: Entry): boolean {
  const text = String(value);
  if (key === "data-background-image" || (key === "data-background" && /^[^#(]*\.\w/.test(text)))
    slide.background = text;
  else if (key === "id" && /^[\w-]+$/.test(text)) slide.id = text;
  else if (key === "data-notes") slide.notes.push(...dedented(text));
  else if (key === "data-visibility" && text === "hidden") slide.isHidden = true;
  else if (key === "class" && text === "center") slide.classes.push("centered");
  else return false;
  return true;
}

/** An element's comment follows it, on its last line or below that. */
function startOfElement(rows: readonly Row[], line: number): number {
  let index = rows.findLastIndex((row) => row.line <= line && row.kind !== "ours" && !isBlank(row));
  const starts = (row: Row | undefined) =>
    !row || row.kind === "fence" || (row.kind === "text" && (listItem.test(row.text) || atxHeading.test(row.text)));
  const ends = (row: Row | undefined) => !row || (row.kind === "text" && (isBlank(row) || atxHeading.test(row.text)));
  while (!starts(rows[index]) && !ends(rows[index - 1])) index--;
  return index;
}

function fenceInfo(info: string, { line }: Row, report: Report): string {
  const [, language, offset, steps] = /^([^\s[]*)\s*\[\s*(?:(\d+):)?([\d\s,|-]*)\]$/.exec(info) ?? [];
  if (offset) report(line, `Lines are numbered from 1, not from ${offset}.`);
  return language === undefined ? info : fenceOptions(language, steps, true);
}

/** A link to a slide starts with `#/`. */
function withSlideLinks(row: Row, report: Report): Row {
  if (row.kind !== "text") return row;
  const text = replaceOutsideCode(row.text, /\]\(#\/([^)\s]*)\)/g, (whole = "", target = "") => {
    if (/^[a-z][\w-]*$/i.test(target)) return `](#${target})`;
    report(row.line, `The link to #/${target} is not carried over. Link to a heading's anchor.`);
    return whole;
  });
  return { ...row, text };
}

function readSlide(all: Row[], notesMark: RegExp, report: Report): ForeignSlide {
  const slide = newSlide(all);
  const start = all.findIndex(({ kind, text }) => kind === "text" && notesMark.test(text));
  const addNotes = (text: string) => {
    slide.notes.push(...(slide.notes.length > 0 ? [""] : []), ...dedented(text));
    return [];
  };
  const shown = takeEnclosed(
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
        .replace(notesMark, ""),
    );

  const fragments: number[] = [];
  const rows = takeComments(withoutStyles(shown, report), (comment) => {
    const target = attributeComment.exec(comment.text)?.[1];
    if (!target) return commentRows(comment);
    return attributesIn(comment).flatMap((entry) => {
      if (target === "slide") return takeAttribute(slide, entry) ? [] : leaveOut(entry, report);
      const names = entry.key === "class" ? String(entry.value).split(/\s+/) : [];
      if (names.includes("fragment")) fragments.push(comment.line);
      const others = names.filter((name) => name !== "fragment").join(" ");
      return entry.key === "class" && !others ? [] : leaveOut({ ...entry, value: others || entry.value }, report);
    });
  });
  const starts = new Set(fragments.map((line) => startOfElement(rows, line)));
  const isFragment = ({ kind, text }: Row) =>
    kind === "text" && /^<(?!li)\w+[^>]*\sclass=["'][^"']*\bfragment\b/.test(text);
  const stepped = withPauses(rows, (row, index) => starts.has(index) || isFragment(row));
  slide.rows = withFenceInfo(stepped, (info, row) => fenceInfo(info, row, report)).map((row) =>
    withSlideLinks(row, report),
  );
  return slide;
}

/** reveal-md's settings give these as patterns. One that comes down to a fixed line can be followed. */
function fixedText({ value }: Entry): string | undefined {
  const text = String(value).replace(/\\r\??|\\n|[\r\n]|^\^|\$$/g, "");
  return text.trim() && !/[\\[\]()|?]/.test(text) ? text.trim() : undefined;
}

export const reveal: Dialect = {
  recognizes({ frontMatter, rows }) {
    const texts = rows.filter(({ kind }) => kind === "text").map(({ text }) => text);
    const hasNotes =
      texts.some((text) => /^Notes?:/.test(text)) && texts.filter((text) => usualSeparator.test(text)).length > 1;
    const hasAttributes = texts.some((text) => /(?<!`)<!--\s*\.(slide|element):/.test(text));
    return (
      hasNotes ||
      hasAttributes ||
      frontMatter.some(({ key }) => /^(revealOptions|(verticalS|notesS|s)eparator)$/.test(key))
    );
  },
  read({ frontMatter, rows }, report) {
    const settings: ForeignDeck["settings"] = {};
    const separators: string[] = [];
    let notesMark = notesStart;
    const comments = frontMatter.flatMap((entry) => {
      const fixed = fixedText(entry);
      if (fixed && /^(verticalS|s)eparator$/.test(entry.key)) separators.push(fixed);
      else if (fixed && entry.key === "notesSeparator")
        notesMark = new RegExp(`^\\s*${fixed.replace(/[$^.*+{}]/g, "\\$&")}\\s*`, "i");
      else if (entry.key === "theme" && darkThemes.test(String(entry.value))) settings.theme = "dark";
      else if (!takeShared(entry, settings)) return leaveOut(entry, report);
      return [];
    });
    const parts = splitAt(rows, ({ text }, index) => {
      // A longer line under text is the underline of a heading.
      const isUsual = usualSeparator.test(text) && (text.trim() === "---" || isBlank(rows[index - 1]));
      return isUsual || separators.includes(text.trim());
    });
    const slides = parts.map((part) => readSlide(part, notesMark, report));
    slides[0]?.rows.unshift(...comments);
    return { settings, slides };
  },
};
