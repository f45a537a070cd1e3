import { stringify } from "yaml";
import { verbatimLines } from "../../parse/verbatim.ts";
import type { Report } from "../findings.ts";
import { argument } from "../spelling.ts";
import { asSubheadings, headingOf, takeTitle, withMarkedHeadings, withoutTags } from "./headings.ts";
import type { ForeignDeck, ForeignSlide } from "./model.ts";
import { asComment, isBlank, isProse, type Row, ruler } from "./rows.ts";

/** A slide of the talk, with what it must show. */
export interface Written {
  line: number;
  lines: string[];
  /** Its Markdown as the other tool had it. */
  markdown: string;
  notes: string[];
}

const isComment = ({ kind, text }: Row) => kind === "ours" && text.startsWith("//");
/** A `.md` file would take a line that starts with a colon for a definition, which the other tools do not. */
const markdownOf = (rows: readonly Row[]) =>
  rows
    .filter((row) => !isComment(row))
    .map(({ kind, text }) => (kind === "ours" ? "" : text.replace(/^:/, "\\:")))
    .join("\n");
const noteLines = (notes: readonly string[]) => notes.map((note) => `: ${note}`.trimEnd());

/** Keeps text from being read as a command, a comment or a note. */
function bodyLines(rows: readonly Row[]): string[] {
  const verbatim = verbatimLines(rows.map(({ text }) => text));
  return rows.map(({ kind, text }, index) => {
    // Many lines that start with a star would look like the headings of legacy syntax.
    if (kind === "text" && !verbatim.has(index) && !ruler.test(text) && text.startsWith("* "))
      return `-${text.slice(1)}`;
    if (kind !== "text" || !/^(\.[a-z][a-z\d-]*(\s|$)|\/\/|:(\s|$))/.test(text)) return text;
    const within = verbatim.get(index);
    if (within === "pre") return `&#${text.charCodeAt(0)};${text.slice(1)}`;
    return within ? text : `\\${text}`;
  });
}

function backgroundLines({ background }: ForeignSlide): string[] {
  return background ? [`.background ${argument(background)}`, ""] : [];
}

function ordinarySlide(slide: ForeignSlide): Written {
  const { title, body } = takeTitle(slide.rows);
  const attributes = [...(slide.id ? [`#${slide.id}`] : []), ...new Set(slide.classes.map((name) => `.${name}`))];
  const heading = ["##", title, attributes.length > 0 && `{${attributes.join(" ")}}`].filter(Boolean).join(" ");
  const lines = [
    heading,
    "",
    ...backgroundLines(slide),
    ...bodyLines(asSubheadings(body)),
    "",
    ...noteLines(slide.notes),
  ];
  return { line: slide.line, lines, markdown: markdownOf(slide.rows), notes: slide.notes };
}

/** Our title slide holds a title and lines of text. A first slide that has more goes on in a second. */
function openingSlides(slide: ForeignSlide, fallback: string, report: Report): Written[] {
  const { title, body } = takeTitle(slide.rows);
  if (!title) {
    report(slide.line, "The first slide has no heading, so a title slide was put before it.");
    const cover = { line: slide.line, lines: [`# ${fallback}`], markdown: "", notes: [] };
    return [cover, ordinarySlide(slide)];
  }
  const isLineOfText = (row: Row) =>
    (headingOf(row) || isProse(row)) && !/!\[|<[a-z]|^(tags|summary|oldurl):/i.test(row.text);
  const isSimple = (row: Row) => isBlank(row) || isComment(row) || isLineOfText(row);
  const firstRich = body.findIndex((row) => !isSimple(row));
  const [simple, rich] = firstRich < 0 ? [body, []] : [body.slice(0, firstRich), body.slice(firstRich)];
  const subtitle = simple.filter((row) => row.kind === "text" && !isBlank(row));
  const fields = subtitle.map((row) => ({
    ...row,
    text: (headingOf(row)?.[2] ?? row.text).replace(/ ?\\$/, "").trim(),
  }));
  const comments = simple.filter(isComment).map(({ text }) => text);
  const lines = [
    `# ${title}`,
    ...bodyLines(fields),
    "",
    ...comments,
    "",
    ...backgroundLines(slide),
    ...noteLines(slide.notes),
  ];
  const cover = { line: slide.line, lines, markdown: `# ${title}\n\n${markdownOf(subtitle)}`, notes: slide.notes };
  if (!rich[0]) return [cover];
  report(rich[0].line, "A title slide holds only lines of text, so the rest of it is now the second slide.");
  return [cover, ordinarySlide({ ...slide, line: rich[0].line, rows: rich, notes: [] })];
}

/** The text of a `.slide` file, and its slides. `name` is the title of a deck that has none. */
export function writeTalk({ settings, slides }: ForeignDeck, remarks: readonly Row[], name: string, report: Report) {
  const written: Written[] = [];
  const lines: string[] = [];
  for (const original of slides) {
    const slide = { ...original, rows: withMarkedHeadings(original.rows).map((row) => withoutTags(row, report)) };
    const isEmpty = slide.rows.every((row) => isBlank(row) || isComment(row)) && !slide.notes[0] && !slide.background;
    if (slide.isHidden) {
      report(slide.line, "This slide is hidden, so it was made a comment.");
      const rows = original.rows.filter((row) => !isBlank(row)).map((row) => asComment(row).text);
      lines.push(...rows, ...slide.notes.map((note) => `// : ${note}`), "");
    } else if (isEmpty && (original === slides[0] || original === slides.at(-1))) {
      // A separator at either end of the file makes no slide that anyone meant.
      lines.push(...slide.rows.map(({ text }) => text), "");
    } else {
      const made =
        written.length > 0 ? [ordinarySlide(slide)] : openingSlides(slide, String(settings.title ?? name), report);
      written.push(...made);
      lines.push(...made.flatMap((each) => [...each.lines, ""]));
    }
  }
  if (written.length === 0) lines.unshift(`# ${settings.title ?? name}`, "");
  const title = lines.find((line) => line.startsWith("# "))?.slice(2);
  // The title line wins over the setting, which would only mislead.
  const { title: setTitle, ...others } = settings;
  const kept = setTitle === undefined || setTitle === title ? [] : [`// title: ${JSON.stringify(setTitle)}`];
  const frontMatter = stringify({ ...others, closing: false }, { lineWidth: 0 });
  const opening = [`---\n${frontMatter}---`, "", ...kept, ...remarks.map(({ text }) => text), ""];
  return { text: [...opening, ...lines].join("\n"), written };
}
