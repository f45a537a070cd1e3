import type { WarningReporter } from "../diagnostics.ts";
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
  atxHeading,
  type DialectLine,
  dedent,
  extractComments,
  isBlank,
  isProse,
  splitAtSeparators,
  thematicBreak,
  toCommentLines,
} from "./lines.ts";
import { convertMarpText } from "./marp-text.ts";

const directiveName =
  /^(_?(paginate|header|footer|class|color|background(Color|Image|Position|Repeat|Size)|transition)|theme|style|headingDivider|lang|size|math|marp|title|description|author|keywords|url|image)$/;
/** These directives are not needed, because a talk always numbers its slides and draws its formulas. */
const ignoredDirectives = new Set(["marp", "math", "paginate"]);
const classNames = new Map([
  ["lead", "centered"],
  ["invert", "inverted"],
]);
const toolComment = /^\s*(prettier-ignore|markdownlint-|lint (disable|enable|ignore))/;

/** Holds what Marp's directives set. A directive applies from its slide on, or to one slide if it starts with `_`. */
interface MarpSlideStyle {
  classes: string[];
  background?: string;
}

function parseDirectives(text: string, lineNumber: number): DialectSetting[] | undefined {
  const skipped = /^\s*/.exec(text)?.[0].split("\n").length ?? 1;
  const entries = parseDialectSettings(dedent(text).join("\n"), lineNumber + skipped - 1);
  return entries?.some(({ key }) => directiveName.test(key)) ? entries : undefined;
}

function findDirectives(lines: readonly DialectLine[]): DialectSetting[] {
  const entries: DialectSetting[] = [];
  extractComments(lines, ({ text, lineNumber }) => {
    entries.push(...(parseDirectives(text, lineNumber) ?? []));
    return [];
  });
  return entries;
}

function splitSlides(lines: readonly DialectLine[], divider: unknown): DialectLine[][] {
  // Dashes directly under a paragraph make it a heading, and do not separate slides.
  const parts = splitAtSeparators(
    lines,
    ({ text }, index) => thematicBreak.test(text) && !(/^ *-+ *$/.test(text) && isProse(lines[index - 1])),
  );
  const divides = (level: number) => (Array.isArray(divider) ? divider.includes(level) : level <= Number(divider));
  return parts.flatMap((part) => {
    const slides: DialectLine[][] = [[]];
    for (const line of part) {
      const level = line.kind === "text" ? atxHeading.exec(line.text)?.[1]?.length : undefined;
      const hasContent = () => !extractComments(slides.at(-1) ?? [], () => []).every(isBlank);
      if (level && divides(level) && hasContent()) slides.push([]);
      slides.at(-1)?.push(line);
    }
    return slides;
  });
}

/** Parses Marp slides in order, and carries directives from one slide to the next. */
class MarpParser {
  readonly settings: ImportedDeck["settings"] = {};
  private readonly report: WarningReporter;
  private readonly inheritedStyle: MarpSlideStyle = { classes: [] };
  private isFirst = true;

  constructor(report: WarningReporter) {
    this.report = report;
  }

  parseSlide(lines: DialectLine[], frontMatter: readonly DialectSetting[]): ImportedSlide {
    const slide = createSlide(lines);
    const localStyle: Partial<MarpSlideStyle> = {};
    const apply = (entries: readonly DialectSetting[]) => entries.flatMap((entry) => this.apply(entry, localStyle));
    const leadingComments = apply(frontMatter);
    const body = extractComments(removeStyles(lines, this.report), (comment) => {
      const directives = parseDirectives(comment.text, comment.lineNumber);
      if (directives) return apply(directives);
      if (toolComment.test(comment.text)) return toCommentLines(comment);
      if (comment.text.trim() === "fit") this.report(comment.lineNumber, "A heading is not stretched to fit.");
      else slide.notes.push(...(slide.notes.length > 0 ? [""] : []), ...dedent(comment.text));
      return [];
    });
    this.isFirst = false;
    return convertMarpText(
      { ...slide, ...this.inheritedStyle, ...localStyle, lines: [...leadingComments, ...body] },
      this.report,
    );
  }

  private apply(entry: DialectSetting, localStyle: Partial<MarpSlideStyle>): DialectLine[] {
    const { key, value } = entry;
    const name = key.replace(/^_/, "");
    const style = name === key ? this.inheritedStyle : localStyle;
    const url = /^url\(\s*["']?(.*?)["']?\s*\)$/.exec(String(value))?.[1];
    if (name === "class") {
      const names = [value ?? []].flat().join(" ").split(/\s+/).filter(Boolean);
      style.classes = names.flatMap((each) => classNames.get(each) ?? []);
      const others = names.filter((each) => !classNames.has(each));
      if (others.length > 0) return dropSetting({ ...entry, value: others.join(" ") }, this.report);
    } else if (name === "backgroundImage" && (url || !value || value === "none")) {
      style.background = url;
    } else if (key === "footer" && this.isFirst && typeof value === "string" && !/[*_`[<]/.test(value)) {
      this.settings.footer = value;
    } else if (key === "size" && (value === "4:3" || value === "16:9")) {
      this.settings.aspect = value;
    } else {
      const isHandled =
        ignoredDirectives.has(name) || key === "headingDivider" || (key === "theme" && value === "default");
      if (!isHandled && !applySharedSetting(entry, this.settings)) return dropSetting(entry, this.report);
    }
    return [];
  }
}

export const marp: Dialect = {
  recognizes({ frontMatter, lines }) {
    const isMarpDirective = ({ key }: DialectSetting) =>
      /^(_\w+|paginate|headingDivider|backgroundImage)$/.test(key) && directiveName.test(key);
    const hasBackground = lines.some(({ kind, text }) => kind === "text" && /^!\[bg[\s\]]/.test(text));
    const flag = frontMatter.find(({ key }) => key === "marp");
    // Site generators have a `paginate` key too, but theirs is a number.
    const entries = [
      ...frontMatter.filter(({ key, value }) => key !== "paginate" || value === true),
      ...findDirectives(lines),
    ];
    return flag ? flag.value === true : hasBackground || entries.some(isMarpDirective);
  },
  parse({ frontMatter, lines }, report) {
    const divider = [...frontMatter, ...findDirectives(lines)].findLast(({ key }) => key === "headingDivider")?.value;
    const parser = new MarpParser(report);
    const slides = splitSlides(lines, divider).map((part, index) =>
      parser.parseSlide(part, index === 0 ? frontMatter : []),
    );
    return { settings: parser.settings, slides };
  },
};
