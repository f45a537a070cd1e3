// Ordinary Markdown has rules and front matter too, so a deck is told only by what no article would have.
import type { DialectName } from "../../deck/deck.ts";
import { folderOf, foldersAbove, joinPath, nameOf } from "../../deck/paths.ts";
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
/** These files describe a project, whatever tools it uses. */
const projectDocument =
  /^(readme|changelog|changes|history|contributing|code[-_]of[-_]conduct|license|security|todo|agents|claude)\b/i;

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
      /^(shiki|prism)$/.test(String(values.highlighter)) ||
      /^(slide-(left|right|up|down)|fade-out)$/.test(String(values.transition)) ||
      /^(seriph|apple-basic|bricks|shibainu|@slidev\/.*|.*slidev-theme-.*)$/.test(String(values.theme)),
    inText: (text) =>
      /^::(right|left)::\s*$|^\s*<v-clicks?\b|^\s*<\w+ [^<>\n]*\bv-click\b/m.test(text) ||
      /\n\n---[ \t]*\n(?:[\w-]+:.*\n){0,9}(?:layout|transition|src|class|hideInToc): .*\n(?:[\w -]+:.*\n){0,9}---/.test(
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
    files: ["reveal-md.json", "reveal.json"],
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

function detectByToolFiles({ file, toolFiles }: DialectSource): DialectName | undefined {
  for (const folder of new Set([folderOf(file), ...foldersAbove(file).sort((a, b) => b.length - a.length), ""])) {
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
  const { values, file } = source;
  if ("marp" in values) return String(values.marp) === "true" ? "marp" : undefined;
  const byValues = findDialect(({ inValues }) => inValues(values));
  if (byValues || projectDocument.test(nameOf(file))) return byValues;
  const text = maskCode(source.text.text);
  const hasSlides = countSeparators(text) > 0;
  return (
    findDialect(({ inText }) => inText(text)) ??
    (findImport(source) && "slidev") ??
    (hasSlides ? (findLoadingPage(source) ? "reveal" : detectByToolFiles(source)) : undefined)
  );
}
