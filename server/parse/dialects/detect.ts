// Ordinary Markdown has rules and front matter too, so a deck is told only by what no article would have.
import type { DialectName } from "../../deck/deck.ts";
import { foldersAbove, joinPath, nameOf } from "../../deck/paths.ts";
import type { DialectSource } from "./reader.ts";
import { findLoadingPage } from "./reveal/config.ts";
import { maskCode } from "./scan.ts";
import { findImport } from "./slidev/importers.ts";

interface DialectSigns {
  /** Tells whether the front matter has a setting that only this tool reads. */
  inValues(values: DialectSource["values"]): boolean;
  /** Tells whether the text, with its code blanked out, has this tool's syntax. */
  inText(text: string): boolean;
  /** These files beside a deck, or above it, set this tool up. */
  files: string[];
  /** A `package.json` there names one of these. */
  packages: RegExp;
}

const hasKey = (values: object, pattern: RegExp) => Object.keys(values).some((key) => pattern.test(key));
const countSeparators = (text: string) => text.match(/^(?:-{3,}|\*{3,})[ \t]*$/gm)?.length ?? 0;
/** These files describe a project, whatever tools it uses. `README.zh-CN.md` is one, but `history-of-unix.md` is not. */
const projectDocument =
  /^(readme\b|(changelog|changes|history|contributing|code[-_]of[-_]conduct|license|security|todo|agents|claude)\.)/i;

const signs: Record<DialectName, DialectSigns> = {
  marp: {
    // Site generators have a `paginate` key too, but theirs is a number.
    inValues: (values) =>
      values.paginate === true ||
      /^(gaia|uncover)$/.test(String(values.theme)) ||
      hasKey(values, /^(_class|_paginate|headingDivider|_?background(Image|Color))$/),
    inText: (text) =>
      /^!\[bg[\s\]]/m.test(text) ||
      /<!--\s*(_(class|paginate|header|footer|color|background\w+)|paginate|headingDivider)\s*:/.test(text),
    files: ["", ".yml", ".yaml", ".json"].map((end) => `.marprc${end}`).concat("marp.config.js", "marp.config.mjs"),
    packages: /"@marp-team\/marp-cli"/,
  },
  slidev: {
    inValues: (values) =>
      hasKey(values, /^(drawings|mdc|comark|colorSchema|canvasWidth|routerMode|exportFilename|addons|monaco)$/) ||
      /\.md(#|$)/.test(String(values.src)) ||
      /^(shiki|prism)$/.test(String(values.highlighter)) ||
      /^(slide-(left|right|up|down)|fade-out)$/.test(String(values.transition)) ||
      /^(seriph|apple-basic|bricks|shibainu|@slidev\/.*|.*slidev-theme-.*)$/.test(String(values.theme)),
    inText: (text) =>
      /^::(right|left)::\s*$|^\s*<v-clicks?\b|^\s*<\w+ [^<>\n]*\bv-click\b/m.test(text) ||
      /(?:^|\n)\n---[ \t]*\n(?:[\w-]+:.*\n){0,9}(?:layout|transition|src|class|hideInToc|hide|disabled): .*\n(?:[\w -]+:.*\n){0,9}---/.test(
        text,
      ) ||
      /\n---[ \t]*\n---[ \t]*\n\n#/.test(text),
    files: [],
    packages: /"@slidev\/cli"/,
  },
  reveal: {
    inValues: (values) => hasKey(values, /^(revealOptions|verticalSeparator|notesSeparator|highlightTheme)$/),
    inText: (text) =>
      /<!--\s*\.(slide|element):/.test(text) ||
      (/^Notes?:/m.test(text) && /\n\n---?-?[ \t]*\n/.test(text) && hasNotesAtEnds(text)),
    files: ["reveal-md.json", "reveal.json", "mkslides.yml"],
    packages: /"reveal(-md|\.js)"/,
  },
};

/** An article has lines that start with "Note:" too, but its text goes on after them. In a deck they end a slide. */
function hasNotesAtEnds(text: string): boolean {
  const parts = text.split(/^-{2,4}[ \t]*$/m);
  const noted = parts.filter((part) => /^Notes?:/m.test(part));
  const goesOn = (part: string) => /^#{1,6} /m.test(part.slice(part.search(/^Notes?:/m)));
  return parts.length > 2 && !noted.some(goesOn) && (noted.length > 1 || parts.every((part) => part.length < 1500));
}

/** An article's comments are short marks for tools, and seldom stand last before a rule. */
function countClosingComments(text: string): number {
  const isProse = (comment: string) => /\p{L}[,.]?\s+\p{L}+[,.]?\s+\p{L}|[\u3040-\u9fff]{6}/u.test(comment);
  const parts = text.split(/^---[ \t]*$/m).map((part) => part.trimEnd());
  const comments = parts.flatMap((part) => (part.endsWith("-->") ? part.slice(part.lastIndexOf("<!--") + 4) : []));
  return comments.filter((comment) => isProse(comment) && !/^\s*(TODO|FIXME|\w*lint|END\b|ALL-)/.test(comment)).length;
}

/** Marp CLI needs no sign at all. Slidev shows such a deck alike, and both keep its comments private. */
function hasCommentsAsNotes(text: string, { theme }: DialectSource["values"]): boolean {
  const [notes, rules] = [countClosingComments(text), countSeparators(text)];
  return rules > 0 && notes >= (theme === "default" ? 1 : Math.max(2, (rules + 1) / 2));
}

/** A typo in the lines around the front matter must not turn a deck into an article, and so publish its notes. */
function readStrayValues(text: string): DialectSource["values"] {
  const [head = ""] = /^\s*(?:[-—–]+|[\w-]+: .*)[ \t]*(?:\n.+){0,60}/.exec(text) ?? [];
  const pairs = Array.from(head.matchAll(/^ ?(\w+) ?: *["']?([^\s"']*)/gm), ([, key, value]) => [key, value]);
  return Object.fromEntries(pairs);
}

function detectByToolFiles({ file, toolFiles }: DialectSource): DialectName | undefined {
  for (const folder of [...foldersAbove(file), ""]) {
    const manifest = toolFiles.read(joinPath(folder, "package.json")) ?? "";
    const isSetUp = ({ files, packages }: DialectSigns) =>
      packages.test(manifest) || files.some((name) => toolFiles.read(joinPath(folder, name)) !== undefined);
    const found = findDialect(isSetUp);
    if (found) return found;
  }
  return undefined;
}

function findDialect(fits: (each: DialectSigns) => boolean): DialectName | undefined {
  return (["marp", "slidev", "reveal"] as const).find((name) => fits(signs[name]));
}

/** Returns the tool that a `.md` file was written for, or undefined for ordinary Markdown. */
export function detectDialect(source: DialectSource): DialectName | undefined {
  const { file } = source;
  const values = { ...readStrayValues(source.text.text), ...source.values };
  if ("marp" in values) return /^(false|no|off)$/i.test(String(values.marp)) ? undefined : "marp";
  const byValues = findDialect(({ inValues }) => inValues(values));
  if (byValues) return byValues;
  const text = maskCode(source.text.text);
  const hasSlides = countSeparators(text) > 0;
  if (projectDocument.test(nameOf(file))) return hasSlides && findLoadingPage(source) ? "reveal" : undefined;
  const certain = findDialect(({ inText }) => inText(text)) ?? (findImport(source) && "slidev");
  if (certain) return certain;
  // One slide with a note may be imported from anywhere in a Slidev project.
  if (!hasSlides)
    return countClosingComments(text) > 0 && detectByToolFiles(source) === "slidev" ? "slidev" : undefined;
  if (findLoadingPage(source)) return "reveal";
  return detectByToolFiles(source) ?? (hasCommentsAsNotes(text, values) ? "marp" : undefined);
}
