import type { Report } from "../findings.ts";
import { convertMarpText } from "./marp-text.ts";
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
import { atxHeading, commentRows, dedented, isBlank, isProse, type Row, ruler, splitAt, takeComments } from "./rows.ts";

const directiveName =
  /^(_?(paginate|header|footer|class|color|background(Color|Image|Position|Repeat|Size)|transition)|theme|style|headingDivider|lang|size|math|marp|title|description|author|keywords|url|image)$/;
/** Slides are always numbered here, and formulas always drawn. */
const needless = new Set(["marp", "math", "paginate"]);
const classNames = new Map([
  ["lead", "centered"],
  ["invert", "inverted"],
]);
const forOtherTools = /^\s*(prettier-ignore|markdownlint-|lint (disable|enable|ignore))/;

/** A directive holds from its slide on, or with `_` before its name for that slide alone. */
interface Look {
  classes: string[];
  background?: string;
}

function directivesIn(text: string, line: number): Entry[] | undefined {
  const skipped = /^\s*/.exec(text)?.[0].split("\n").length ?? 1;
  const entries = readEntries(dedented(text).join("\n"), line + skipped - 1);
  return entries?.some(({ key }) => directiveName.test(key)) ? entries : undefined;
}

function allDirectives(rows: readonly Row[]): Entry[] {
  const entries: Entry[] = [];
  takeComments(rows, ({ text, line }) => {
    entries.push(...(directivesIn(text, line) ?? []));
    return [];
  });
  return entries;
}

function splitSlides(rows: readonly Row[], divider: unknown): Row[][] {
  // Dashes straight under a paragraph make it a heading.
  const parts = splitAt(
    rows,
    ({ text }, index) => ruler.test(text) && !(/^ *-+ *$/.test(text) && isProse(rows[index - 1])),
  );
  const divides = (level: number) => (Array.isArray(divider) ? divider.includes(level) : level <= Number(divider));
  return parts.flatMap((part) => {
    const slides: Row[][] = [[]];
    for (const row of part) {
      const level = row.kind === "text" ? atxHeading.exec(row.text)?.[1]?.length : undefined;
      const hasContent = () => !takeComments(slides.at(-1) ?? [], () => []).every(isBlank);
      if (level && divides(level) && hasContent()) slides.push([]);
      slides.at(-1)?.push(row);
    }
    return slides;
  });
}

class MarpReader {
  readonly settings: ForeignDeck["settings"] = {};
  private readonly report: Report;
  private readonly lasting: Look = { classes: [] };
  private isFirst = true;

  constructor(report: Report) {
    this.report = report;
  }

  slide(rows: Row[], frontMatter: readonly Entry[]): ForeignSlide {
    const slide = newSlide(rows);
    const spot: Partial<Look> = {};
    const apply = (entries: readonly Entry[]) => entries.flatMap((entry) => this.apply(entry, spot));
    const opening = apply(frontMatter);
    const body = takeComments(withoutStyles(rows, this.report), (comment) => {
      const directives = directivesIn(comment.text, comment.line);
      if (directives) return apply(directives);
      if (forOtherTools.test(comment.text)) return commentRows(comment);
      if (comment.text.trim() === "fit") this.report(comment.line, "A heading is not stretched to fit.");
      else slide.notes.push(...(slide.notes.length > 0 ? [""] : []), ...dedented(comment.text));
      return [];
    });
    this.isFirst = false;
    return convertMarpText({ ...slide, ...this.lasting, ...spot, rows: [...opening, ...body] }, this.report);
  }

  private apply(entry: Entry, spot: Partial<Look>): Row[] {
    const { key, value } = entry;
    const name = key.replace(/^_/, "");
    const look = name === key ? this.lasting : spot;
    const url = /^url\(\s*["']?(.*?)["']?\s*\)$/.exec(String(value))?.[1];
    if (name === "class") {
      const names = [value ?? []].flat().join(" ").split(/\s+/).filter(Boolean);
      look.classes = names.flatMap((each) => classNames.get(each) ?? []);
      const others = names.filter((each) => !classNames.has(each));
      if (others.length > 0) return leaveOut({ ...entry, value: others.join(" ") }, this.report);
    } else if (name === "backgroundImage" && (url || !value || value === "none")) {
      look.background = url;
    } else if (key === "footer" && this.isFirst && typeof value === "string" && !/[*_`[<]/.test(value)) {
      this.settings.footer = value;
    } else if (key === "size" && (value === "4:3" || value === "16:9")) {
      this.settings.aspect = value;
    } else {
      const isSettled = needless.has(name) || key === "headingDivider" || (key === "theme" && value === "default");
      if (!isSettled && !takeShared(entry, this.settings)) return leaveOut(entry, this.report);
    }
    return [];
  }
}

export const marp: Dialect = {
  recognizes({ frontMatter, rows }) {
    const isMarps = ({ key }: Entry) =>
      /^(_\w+|paginate|headingDivider|backgroundImage)$/.test(key) && directiveName.test(key);
    const hasBackground = rows.some(({ kind, text }) => kind === "text" && /^!\[bg[\s\]]/.test(text));
    const flag = frontMatter.find(({ key }) => key === "marp");
    // Site generators have a `paginate` too, which is a number.
    const entries = [
      ...frontMatter.filter(({ key, value }) => key !== "paginate" || value === true),
      ...allDirectives(rows),
    ];
    return flag ? flag.value === true : hasBackground || entries.some(isMarps);
  },
  read({ frontMatter, rows }, report) {
    const divider = [...frontMatter, ...allDirectives(rows)].findLast(({ key }) => key === "headingDivider")?.value;
    const reader = new MarpReader(report);
    const slides = splitSlides(rows, divider).map((part, index) => reader.slide(part, index === 0 ? frontMatter : []));
    return { settings: reader.settings, slides };
  },
};
