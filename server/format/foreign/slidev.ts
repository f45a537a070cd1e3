import type { Report } from "../findings.ts";
import { argument } from "../spelling.ts";
import { besidePicture, inColumns } from "./columns.ts";
import {
  type Dialect,
  type Entry,
  type ForeignDeck,
  type ForeignSlide,
  leaveOut,
  newSlide,
  readEntries,
  takeShared,
  withoutStyles,
} from "./model.ts";
import { asComment, commentRows, dedented, isBlank, ours, type Row, splitAt, takeComments } from "./rows.ts";
import { convertSlidevText, publicPath } from "./slidev-text.ts";

const ownKeys =
  /^(highlighter|drawings|mdc|colorSchema|lineNumbers|canvasWidth|routerMode|exportFilename|titleTemplate|addons|monaco)$/;
const ownThemes = /^(seriph|apple-basic|bricks|shibainu|@slidev\/.*|slidev-theme-.*)$/;
const ownSyntax = /^::(right|left)::\s*$|^\s*<\/?v-clicks?\b|^\s*<\w+[^>`]*\sv-click\b|^<<< @\//;
/** They choose between Slidev's own ways of doing what is done here anyway. */
const needless = new Set(["highlighter", "mdc", "drawings", "routerMode", "exportFilename", "download"]);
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

interface Part {
  entries: Entry[];
  rows: Row[];
}

const textOf = (rows: readonly Row[]) => rows.map(({ text }) => text).join("\n");

/** A slide may open with its settings in a `yaml` fence. */
function withBlockSettings(rows: Row[]): Part {
  const start = rows.findIndex((row) => !isBlank(row));
  const end = rows.findIndex((row, index) => index > start && row.text.trim() === "```");
  const opening = rows[start];
  const entries =
    opening && /^```ya?ml\s*$/.test(opening.text) && readEntries(textOf(rows.slice(start + 1, end)), opening.line + 1);
  return entries && end > 0 ? { entries, rows: rows.slice(end + 1) } : { entries: [], rows };
}

/** Keys straight under a separator, up to the next one, are the settings of the slide that follows. */
function splitSlides(rows: readonly Row[]): Part[] {
  const pieces = splitAt(rows, ({ text }) => /^-{3,}\s*$/.test(text));
  const parts: Part[] = [{ entries: [], rows: pieces.shift() ?? [] }];
  for (let piece = pieces.shift(); piece; piece = pieces.shift()) {
    const [, first] = piece;
    const entries = first && !isBlank(first) && pieces.length > 0 && readEntries(textOf(piece.slice(1)), first.line);
    parts.push(entries ? { entries, rows: pieces.shift() ?? [] } : withBlockSettings(piece));
  }
  return parts;
}

function withSlots(rows: readonly Row[], report: Report): Row[] {
  const at = (name: string) => rows.findIndex(({ kind, text }) => kind === "text" && slot.exec(text)?.[1] === name);
  const [left, right, bottom] = [at("left"), at("right"), at("bottom")];
  const place = rows[right];
  const end = bottom > right ? bottom : rows.length;
  const [first, second] = [rows.slice(left + 1, right), rows.slice(right + 1, end)];
  const opening = left < 0 ? [] : [{ text: "", line: place?.line ?? 1, kind: "text" as const }];
  const columns = place && left < right && inColumns([...opening, ...first], second, place);
  const arranged = columns ? [...rows.slice(0, Math.max(0, left)), ...columns, ...rows.slice(end + 1)] : rows;
  return arranged.map((row) => {
    const name = row.kind === "text" && slot.exec(row.text)?.[1];
    if (name && name !== "default")
      report(row.line, `The slot ${name} is not carried over. Its text follows the rest.`);
    return name ? asComment(row) : row;
  });
}

/** Gives the names of the entries that it has used. */
function applyLayout(slide: ForeignSlide, entries: readonly Entry[]): string[] {
  const text = (name: string) =>
    entries.flatMap(({ key, value }) => (key === name && typeof value === "string" ? value : []))[0];
  const [layout = "default", image, url] = [text("layout"), text("image"), text("url")];
  const side = /^image-(left|right)$/.exec(layout)?.[1];
  if (image && side) slide.rows = besidePicture(slide.rows, publicPath(image), side, slide);
  else if (image && layout === "image") slide.background = publicPath(image);
  else if (url && layout.startsWith("iframe")) slide.rows.push(ours(`.iframe ${argument(url)}`, slide));
  else {
    const name = layoutClasses.get(layout);
    if (name) slide.classes.push(name);
    return name === undefined ? [] : ["layout"];
  }
  return ["layout", layout.startsWith("iframe") ? "url" : "image"];
}

function takeSetting(entry: Entry, settings: ForeignDeck["settings"]): boolean {
  const { key, value } = entry;
  const aspect = String(value).replace(/[/x]/, ":");
  if (key === "colorSchema" && value === "dark") settings.theme = "dark";
  else if (key === "aspectRatio" && ["16:9", "4:3"].includes(aspect)) settings.aspect = aspect;
  else if (!["colorSchema", "lineNumbers"].includes(key) && !(key === "theme" && value === "default")) {
    return needless.has(key) || takeShared(entry, settings);
  }
  return true;
}

function readSlide({ entries, rows }: Part, numbersLines: boolean, report: Report): ForeignSlide {
  const slide = newSlide(rows);
  slide.isHidden = entries.some(({ key, value }) => (key === "hide" || key === "disabled") && value === true);
  if (slide.isHidden) return slide;
  const body = takeComments(withoutStyles(rows, report), (comment) => {
    if (comment.isLast) slide.notes = dedented(comment.text);
    return comment.isLast ? [] : commentRows(comment);
  });
  slide.rows = withSlots(convertSlidevText(body, numbersLines, report), report);
  const used = [...applyLayout(slide, entries), "hide", "disabled"];
  const comments = entries.flatMap((entry) => {
    const { key, value } = entry;
    if (key === "background" && typeof value === "string" && /^[^#(]*[./]/.test(value))
      slide.background = publicPath(value);
    else if (key === "routeAlias" && /^[\w-]+$/.test(String(value))) slide.id = String(value);
    else if (key === "class" && value === "text-center") slide.classes.push("centered");
    else if (!used.includes(key)) return leaveOut(entry, report);
    return [];
  });
  slide.rows.unshift(...comments);
  return slide;
}

export const slidev: Dialect = {
  recognizes({ frontMatter, rows }) {
    const isCover = ({ key, value }: Entry) => key === "layout" && /^(cover|intro)$/.test(String(value));
    const isOwn = ({ key, value }: Entry) => ownKeys.test(key) || (key === "theme" && ownThemes.test(String(value)));
    const hasLayout = splitSlides(rows).some(({ entries }) =>
      entries.some(({ key }) => key === "layout" || key === "transition"),
    );
    return (
      frontMatter.some(isOwn) ||
      frontMatter.some(isCover) ||
      hasLayout ||
      rows.some(({ kind, text }) => kind === "text" && ownSyntax.test(text))
    );
  },
  read({ frontMatter, rows }, report) {
    const settings: ForeignDeck["settings"] = {};
    const numbersLines = frontMatter.some(({ key, value }) => key === "lineNumbers" && value === true);
    const ofFirstSlide = frontMatter.filter((entry) => !takeSetting(entry, settings));
    const parts = splitSlides(rows).map((part, index) => (index === 0 ? { ...part, entries: ofFirstSlide } : part));
    return { settings, slides: parts.map((part) => readSlide(part, numbersLines, report)) };
  },
};
