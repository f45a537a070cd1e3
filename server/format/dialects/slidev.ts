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
  lines: DialectLine[];
}

const joinLines = (lines: readonly DialectLine[]) => lines.map(({ text }) => text).join("\n");

/** Separates a slide's settings from its text, when it starts with them in a `yaml` fence. */
function extractYamlBlock(lines: DialectLine[]): SlidevSlideSource {
  const start = lines.findIndex((line) => !isBlank(line));
  const end = lines.findIndex((line, index) => index > start && line.text.trim() === "```");
  const firstLine = lines[start];
  const entries =
    firstLine &&
    /^```ya?ml\s*$/.test(firstLine.text) &&
    parseDialectSettings(joinLines(lines.slice(start + 1, end)), firstLine.lineNumber + 1);
  return entries && end > 0 ? { entries, lines: lines.slice(end + 1) } : { entries: [], lines };
}

/** Splits a deck into slides. Keys between two separators are the settings of the slide that follows. */
function splitSlides(lines: readonly DialectLine[]): SlidevSlideSource[] {
  const pieces = splitAtSeparators(lines, ({ text }) => /^-{3,}\s*$/.test(text));
  const parts: SlidevSlideSource[] = [{ entries: [], lines: pieces.shift() ?? [] }];
  for (let piece = pieces.shift(); piece; piece = pieces.shift()) {
    const [, first] = piece;
    const entries =
      first &&
      !isBlank(first) &&
      pieces.length > 0 &&
      parseDialectSettings(joinLines(piece.slice(1)), first.lineNumber);
    parts.push(entries ? { entries, lines: pieces.shift() ?? [] } : extractYamlBlock(piece));
  }
  return parts;
}

function convertSlots(lines: readonly DialectLine[], report: WarningReporter): DialectLine[] {
  const at = (name: string) => lines.findIndex(({ kind, text }) => kind === "text" && slot.exec(text)?.[1] === name);
  const [left, right, bottom] = [at("left"), at("right"), at("bottom")];
  const rightSlot = lines[right];
  const end = bottom > right ? bottom : lines.length;
  const [first, second] = [lines.slice(left + 1, right), lines.slice(right + 1, end)];
  const firstLine = left < 0 ? [] : [{ text: "", lineNumber: rightSlot?.lineNumber ?? 1, kind: "text" as const }];
  const columns = rightSlot && left < right && arrangeInColumns([...firstLine, ...first], second, rightSlot);
  const arranged = columns ? [...lines.slice(0, Math.max(0, left)), ...columns, ...lines.slice(end + 1)] : lines;
  return arranged.map((line) => {
    const name = line.kind === "text" && slot.exec(line.text)?.[1];
    if (name && name !== "default")
      report(line.lineNumber, `The slot ${name} is not carried over. Its text follows the rest.`);
    return name ? toCommentLine(line) : line;
  });
}

/** Applies a Slidev layout to the slide, and returns the keys of the settings that it used. */
function applyLayout(slide: ImportedSlide, entries: readonly DialectSetting[]): string[] {
  const text = (name: string) =>
    entries.flatMap(({ key, value }) => (key === name && typeof value === "string" ? value : []))[0];
  const [layout = "default", image, url] = [text("layout"), text("image"), text("url")];
  const side = /^image-(left|right)$/.exec(layout)?.[1];
  if (image && side) slide.lines = arrangeBesideImage(slide.lines, toPublicPath(image), side, slide);
  else if (image && layout === "image") slide.background = toPublicPath(image);
  else if (url && layout.startsWith("iframe"))
    slide.lines.push(createGeneratedLine(`.iframe ${formatCommandArgument(url)}`, slide));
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
  { entries, lines }: SlidevSlideSource,
  hasLineNumbers: boolean,
  report: WarningReporter,
): ImportedSlide {
  const slide = createSlide(lines);
  slide.isHidden = entries.some(({ key, value }) => (key === "hide" || key === "disabled") && value === true);
  if (slide.isHidden) return slide;
  const body = extractComments(removeStyles(lines, report), (comment) => {
    if (comment.isLast) slide.notes = dedent(comment.text);
    return comment.isLast ? [] : toCommentLines(comment);
  });
  slide.lines = convertSlots(convertSlidevText(body, hasLineNumbers, report), report);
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
  slide.lines.unshift(...comments);
  return slide;
}

export const slidev: Dialect = {
  recognizes({ frontMatter, lines }) {
    const isCover = ({ key, value }: DialectSetting) => key === "layout" && /^(cover|intro)$/.test(String(value));
    const isSlidevSetting = ({ key, value }: DialectSetting) =>
      slidevKeys.test(key) || (key === "theme" && slidevThemes.test(String(value)));
    const hasLayout = splitSlides(lines).some(({ entries }) =>
      entries.some(({ key }) => key === "layout" || key === "transition"),
    );
    return (
      frontMatter.some(isSlidevSetting) ||
      frontMatter.some(isCover) ||
      hasLayout ||
      lines.some(({ kind, text }) => kind === "text" && slidevSyntax.test(text))
    );
  },
  parse({ frontMatter, lines }, report) {
    const settings: ImportedDeck["settings"] = {};
    const hasLineNumbers = frontMatter.some(({ key, value }) => key === "lineNumbers" && value === true);
    const firstSlideEntries = frontMatter.filter((entry) => !applyDeckSetting(entry, settings));
    const parts = splitSlides(lines).map((part, index) =>
      index === 0 ? { ...part, entries: firstSlideEntries } : part,
    );
    return { settings, slides: parts.map((part) => parseSlide(part, hasLineNumbers, report)) };
  },
};
