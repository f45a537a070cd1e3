import type { WarningReporter } from "../diagnostics.ts";
import { formatCommandArgument } from "../markdown-syntax.ts";
import { arrangeBesideImage, arrangeInColumns } from "./columns.ts";
import {
  applySharedSetting,
  createSlide,
  type Dialect,
  type DialectSetting,
  dropSetting,
  type ImportedDeck,
  type ImportedSlide,
  parseDialectSettings,
  removeStyles,
} from "./dialect.ts";
import {
  createGeneratedLine,
  type DialectLine,
  dedent,
  extractComments,
  isBlank,
  splitAtSeparators,
  toCommentLine,
  toCommentLines,
} from "./lines.ts";
import { convertSlidevText, toPublicPath } from "./slidev-text.ts";

const slidevKeys =
  /^(highlighter|drawings|mdc|colorSchema|lineNumbers|canvasWidth|routerMode|exportFilename|titleTemplate|addons|monaco)$/;
const slidevThemes = /^(seriph|apple-basic|bricks|shibainu|@slidev\/.*|slidev-theme-.*)$/;
const slidevSyntax = /^::(right|left)::\s*$|^\s*<\/?v-clicks?\b|^\s*<\w+[^>`]*\sv-click\b|^<<< @\//;
/** These settings only choose how Slidev does something that a talk does anyway. */
const ignoredSettings = new Set(["highlighter", "mdc", "drawings", "routerMode", "exportFilename", "download"]);
const slot = /^::\s*([\w-]+)\s*::\s*$/;
const layoutClasses = new Map([
  ...["default", "cover", "intro", "section", "none", "two-cols", "two-cols-header"].map((name) => [name, ""] as const),
  ["center", "centered"],
  ["end", "centered"],
  ["quote", "centered"],
  ["statement", "statement"],
  ["fact", "statement"],
  ["full", "full-bleed"],
]);

interface SlidevSlideSource {
  entries: DialectSetting[];
  rows: DialectLine[];
}

const joinLines = (rows: readonly DialectLine[]) => rows.map(({ text }) => text).join("\n");

/** Separates a slide's settings from its text, when it starts with them in a `yaml` fence. */
function extractYamlBlock(rows: DialectLine[]): SlidevSlideSource {
  const start = rows.findIndex((row) => !isBlank(row));
  const end = rows.findIndex((row, index) => index > start && row.text.trim() === "```");
  const opening = rows[start];
  const entries =
    opening &&
    /^```ya?ml\s*$/.test(opening.text) &&
    parseDialectSettings(joinLines(rows.slice(start + 1, end)), opening.line + 1);
  return entries && end > 0 ? { entries, rows: rows.slice(end + 1) } : { entries: [], rows };
}

/** Splits a deck into slides. Keys between two separators are the settings of the slide that follows. */
function splitSlides(rows: readonly DialectLine[]): SlidevSlideSource[] {
  const pieces = splitAtSeparators(rows, ({ text }) => /^-{3,}\s*$/.test(text));
  const parts: SlidevSlideSource[] = [{ entries: [], rows: pieces.shift() ?? [] }];
  for (let piece = pieces.shift(); piece; piece = pieces.shift()) {
    const [, first] = piece;
    const entries =
      first && !isBlank(first) && pieces.length > 0 && parseDialectSettings(joinLines(piece.slice(1)), first.line);
    parts.push(entries ? { entries, rows: pieces.shift() ?? [] } : extractYamlBlock(piece));
  }
  return parts;
}

function convertSlots(rows: readonly DialectLine[], report: WarningReporter): DialectLine[] {
  const at = (name: string) => rows.findIndex(({ kind, text }) => kind === "text" && slot.exec(text)?.[1] === name);
  const [left, right, bottom] = [at("left"), at("right"), at("bottom")];
  const rightSlot = rows[right];
  const end = bottom > right ? bottom : rows.length;
  const [first, second] = [rows.slice(left + 1, right), rows.slice(right + 1, end)];
  const opening = left < 0 ? [] : [{ text: "", line: rightSlot?.line ?? 1, kind: "text" as const }];
  const columns = rightSlot && left < right && arrangeInColumns([...opening, ...first], second, rightSlot);
  const arranged = columns ? [...rows.slice(0, Math.max(0, left)), ...columns, ...rows.slice(end + 1)] : rows;
  return arranged.map((row) => {
    const name = row.kind === "text" && slot.exec(row.text)?.[1];
    if (name && name !== "default")
      report(row.line, `The slot ${name} is not carried over. Its text follows the rest.`);
    return name ? toCommentLine(row) : row;
  });
}

/** Applies a Slidev layout to the slide, and returns the keys of the settings that it used. */
function applyLayout(slide: ImportedSlide, entries: readonly DialectSetting[]): string[] {
  const text = (name: string) =>
    entries.flatMap(({ key, value }) => (key === name && typeof value === "string" ? value : []))[0];
  const [layout = "default", image, url] = [text("layout"), text("image"), text("url")];
  const side = /^image-(left|right)$/.exec(layout)?.[1];
  if (image && side) slide.rows = arrangeBesideImage(slide.rows, toPublicPath(image), side, slide);
  else if (image && layout === "image") slide.background = toPublicPath(image);
  else if (url && layout.startsWith("iframe"))
    slide.rows.push(createGeneratedLine(`.iframe ${formatCommandArgument(url)}`, slide));
  else {
    const name = layoutClasses.get(layout);
    if (name) slide.classes.push(name);
    return name === undefined ? [] : ["layout"];
  }
  return ["layout", layout.startsWith("iframe") ? "url" : "image"];
}

function applyDeckSetting(entry: DialectSetting, settings: ImportedDeck["settings"]): boolean {
  const { key, value } = entry;
  const aspect = String(value).replace(/[/x]/, ":");
  if (key === "colorSchema" && value === "dark") settings.theme = "dark";
  else if (key === "aspectRatio" && ["16:9", "4:3"].includes(aspect)) settings.aspect = aspect;
  else if (!["colorSchema", "lineNumbers"].includes(key) && !(key === "theme" && value === "default")) {
    return ignoredSettings.has(key) || applySharedSetting(entry, settings);
  }
  return true;
}

function parseSlide(
  { entries, rows }: SlidevSlideSource,
  hasLineNumbers: boolean,
  report: WarningReporter,
): ImportedSlide {
  const slide = createSlide(rows);
  slide.isHidden = entries.some(({ key, value }) => (key === "hide" || key === "disabled") && value === true);
  if (slide.isHidden) return slide;
  const body = extractComments(removeStyles(rows, report), (comment) => {
    if (comment.isLast) slide.notes = dedent(comment.text);
    return comment.isLast ? [] : toCommentLines(comment);
  });
  slide.rows = convertSlots(convertSlidevText(body, hasLineNumbers, report), report);
  const used = [...applyLayout(slide, entries), "hide", "disabled"];
  const comments = entries.flatMap((entry) => {
    const { key, value } = entry;
    if (key === "background" && typeof value === "string" && /^[^#(]*[./]/.test(value))
      slide.background = toPublicPath(value);
    else if (key === "routeAlias" && /^[\w-]+$/.test(String(value))) slide.id = String(value);
    else if (key === "class" && value === "text-center") slide.classes.push("centered");
    else if (!used.includes(key)) return dropSetting(entry, report);
    return [];
  });
  slide.rows.unshift(...comments);
  return slide;
}

export const slidev: Dialect = {
  recognizes({ frontMatter, rows }) {
    const isCover = ({ key, value }: DialectSetting) => key === "layout" && /^(cover|intro)$/.test(String(value));
    const isSlidevSetting = ({ key, value }: DialectSetting) =>
      slidevKeys.test(key) || (key === "theme" && slidevThemes.test(String(value)));
    const hasLayout = splitSlides(rows).some(({ entries }) =>
      entries.some(({ key }) => key === "layout" || key === "transition"),
    );
    return (
      frontMatter.some(isSlidevSetting) ||
      frontMatter.some(isCover) ||
      hasLayout ||
      rows.some(({ kind, text }) => kind === "text" && slidevSyntax.test(text))
    );
  },
  parse({ frontMatter, rows }, report) {
    const settings: ImportedDeck["settings"] = {};
    const hasLineNumbers = frontMatter.some(({ key, value }) => key === "lineNumbers" && value === true);
    const firstSlideEntries = frontMatter.filter((entry) => !applyDeckSetting(entry, settings));
    const parts = splitSlides(rows).map((part, index) =>
      index === 0 ? { ...part, entries: firstSlideEntries } : part,
    );
    return { settings, slides: parts.map((part) => parseSlide(part, hasLineNumbers, report)) };
  },
};
