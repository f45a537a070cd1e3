import { stringify } from "yaml";
import { findVerbatimLines } from "../../parse/verbatim.ts";
import type { WarningReporter } from "../diagnostics.ts";
import { formatCommandArgument } from "../markdown-syntax.ts";
import type { ImportedDeck, ImportedSlide } from "./dialect.ts";
import { convertSetextHeadings, demoteHeadings, extractTitle, matchHeading, stripHeadingTags } from "./headings.ts";
import { type DialectLine, isBlank, isProse, thematicBreak, toCommentLine } from "./lines.ts";

/** Holds the lines of a slide in the new talk, and the original text to check them against. */
export interface WrittenSlide {
  lineNumber: number;
  output: string[];
  /** This is the slide's Markdown from the other tool's deck. */
  markdown: string;
  notes: string[];
}

const isComment = ({ kind, text }: DialectLine) => kind === "generated" && text.startsWith("//");
/** Joins lines into a `.md` text. It escapes a leading colon, which would start a definition there. */
const toPlainMarkdown = (lines: readonly DialectLine[]) =>
  lines
    .filter((line) => !isComment(line))
    .map(({ kind, text }) => (kind === "generated" ? "" : text.replace(/^:/, "\\:")))
    .join("\n");
const formatNotes = (notes: readonly string[]) => notes.map((note) => `: ${note}`.trimEnd());

/** Escapes text that a talk would read as a command, a comment or a note. */
function escapeBodyLines(lines: readonly DialectLine[]): string[] {
  const verbatim = findVerbatimLines(lines.map(({ text }) => text));
  return lines.map(({ kind, text }, index) => {
    // Bullets with `* ` become `- `, or the file could be detected as legacy syntax.
    if (kind === "text" && !verbatim.has(index) && !thematicBreak.test(text) && text.startsWith("* "))
      return `-${text.slice(1)}`;
    if (kind !== "text" || !/^(\.[a-z][a-z\d-]*(\s|$)|\/\/|:(\s|$))/.test(text)) return text;
    const container = verbatim.get(index);
    if (container === "pre") return `&#${text.charCodeAt(0)};${text.slice(1)}`;
    return container ? text : `\\${text}`;
  });
}

function formatBackground({ background }: ImportedSlide): string[] {
  return background ? [`.background ${formatCommandArgument(background)}`, ""] : [];
}

function writeSlide(slide: ImportedSlide): WrittenSlide {
  const { title, body } = extractTitle(slide.lines);
  const attributes = [...(slide.id ? [`#${slide.id}`] : []), ...new Set(slide.classes.map((name) => `.${name}`))];
  const heading = ["##", title, attributes.length > 0 && `{${attributes.join(" ")}}`].filter(Boolean).join(" ");
  const output = [
    heading,
    "",
    ...formatBackground(slide),
    ...escapeBodyLines(demoteHeadings(body)),
    "",
    ...formatNotes(slide.notes),
  ];
  return { lineNumber: slide.lineNumber, output, markdown: toPlainMarkdown(slide.lines), notes: slide.notes };
}

/** Writes the title slide, which holds only a title and lines of text. Anything more goes on a second slide. */
function writeFirstSlide(slide: ImportedSlide, fallback: string, report: WarningReporter): WrittenSlide[] {
  const { title, body } = extractTitle(slide.lines);
  if (!title) {
    report(slide.lineNumber, "The first slide has no heading, so a title slide was put before it.");
    const titleSlide = { lineNumber: slide.lineNumber, output: [`# ${fallback}`], markdown: "", notes: [] };
    return [titleSlide, writeSlide(slide)];
  }
  const isLineOfText = (line: DialectLine) =>
    (matchHeading(line) || isProse(line)) && !/!\[|<[a-z]|^(tags|summary|oldurl):/i.test(line.text);
  const isSimple = (line: DialectLine) => isBlank(line) || isComment(line) || isLineOfText(line);
  const firstRich = body.findIndex((line) => !isSimple(line));
  const [simple, rich] = firstRich < 0 ? [body, []] : [body.slice(0, firstRich), body.slice(firstRich)];
  const subtitle = simple.filter((line) => line.kind === "text" && !isBlank(line));
  const fields = subtitle.map((line) => ({
    ...line,
    text: (matchHeading(line)?.[2] ?? line.text).replace(/ ?\\$/, "").trim(),
  }));
  const comments = simple.filter(isComment).map(({ text }) => text);
  const output = [
    `# ${title}`,
    ...escapeBodyLines(fields),
    "",
    ...comments,
    "",
    ...formatBackground(slide),
    ...formatNotes(slide.notes),
  ];
  const titleSlide = {
    lineNumber: slide.lineNumber,
    output,
    markdown: `# ${title}\n\n${toPlainMarkdown(subtitle)}`,
    notes: slide.notes,
  };
  if (!rich[0]) return [titleSlide];
  report(rich[0].lineNumber, "A title slide holds only lines of text, so the rest of it is now the second slide.");
  return [titleSlide, writeSlide({ ...slide, lineNumber: rich[0].lineNumber, lines: rich, notes: [] })];
}

/** Returns the text of a `.slide` file and its slides. `name` becomes the title if the deck has none. */
export function writeTalk(
  { settings, slides }: ImportedDeck,
  frontMatterComments: readonly DialectLine[],
  name: string,
  report: WarningReporter,
) {
  const written: WrittenSlide[] = [];
  const output: string[] = [];
  for (const original of slides) {
    const slide = {
      ...original,
      lines: convertSetextHeadings(original.lines).map((line) => stripHeadingTags(line, report)),
    };
    const isEmpty =
      slide.lines.every((line) => isBlank(line) || isComment(line)) && !slide.notes[0] && !slide.background;
    if (slide.isHidden) {
      report(slide.lineNumber, "This slide is hidden, so it was made a comment.");
      const lines = original.lines.filter((line) => !isBlank(line)).map((line) => toCommentLine(line).text);
      output.push(...lines, ...slide.notes.map((note) => `// : ${note}`), "");
    } else if (isEmpty && (original === slides[0] || original === slides.at(-1))) {
      // A separator at either end of the file is not meant to make an empty slide.
      output.push(...slide.lines.map(({ text }) => text), "");
    } else {
      const newSlides =
        written.length > 0 ? [writeSlide(slide)] : writeFirstSlide(slide, String(settings.title ?? name), report);
      written.push(...newSlides);
      output.push(...newSlides.flatMap((each) => [...each.output, ""]));
    }
  }
  if (written.length === 0) output.unshift(`# ${settings.title ?? name}`, "");
  const title = output.find((text) => text.startsWith("# "))?.slice(2);
  // The title line overrides the `title` setting, so a setting that differs is kept only as a comment.
  const { title: titleSetting, ...others } = settings;
  const titleComment =
    titleSetting === undefined || titleSetting === title ? [] : [`// title: ${JSON.stringify(titleSetting)}`];
  const frontMatter = stringify({ ...others, closing: false }, { lineWidth: 0 });
  const preamble = [`---\n${frontMatter}---`, "", ...titleComment, ...frontMatterComments.map(({ text }) => text), ""];
  return { text: [...preamble, ...output].join("\n"), written };
}
