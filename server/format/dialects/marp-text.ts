import type { WarningReporter } from "../diagnostics.ts";
import { arrangeBesideImage } from "./columns.ts";
import type { ImportedSlide } from "./dialect.ts";
import {
  type DialectLine,
  isBlank,
  isProse,
  listItem,
  maskCodeSpans,
  replaceOutsideCode,
  toCommentLine,
} from "./lines.ts";
import { insertPauses } from "./steps.ts";

const image = /!\[([^\]]*)\]\(\s*(<[^>]*>|(?:[^\s()]|\([^\s()]*\))+)(\s+"[^"]*")?\s*\)/g;
const size = /^(w|width|h|height):(\d+)(?:px)?$/;
const effect =
  /^((w|width|h|height):.+|[\d.]+%|(blur|brightness|contrast|drop-shadow|grayscale|hue-rotate|invert|opacity|saturate|sepia)(:.+)?)$/;
/** A Marp slide is 720 pixels high, and a slide of a talk is 700 units high. */
const UNITS_PER_PIXEL = 700 / 720;

/** Marp keeps an image's size and filters among the words of its alternative text. */
function convertInlineImage(words: string[], target: string, reportOptions: (options: string[]) => void): string {
  const sizes = words.flatMap((word) => {
    const [, side, pixels] = size.exec(word) ?? [];
    return side ? `${side.startsWith("w") ? "width" : "height"}=${Math.round(Number(pixels) * UNITS_PER_PIXEL)}` : [];
  });
  reportOptions(words.filter((word) => effect.test(word) && !size.test(word)));
  const alt = words.filter((word) => !effect.test(word)).join(" ");
  return `![${alt}](${target})${sizes.length > 0 ? `{${sizes.join(" ")}}` : ""}`;
}

function convertImages(slide: ImportedSlide, report: WarningReporter): ImportedSlide {
  let background: { url: string; side: string | undefined; lineNumber: number } | undefined;
  const lines = slide.lines.flatMap((line) => {
    if (line.kind !== "text") return [line];
    const reportOptions = (options: string[]) => {
      if (options.length > 0) report(line.lineNumber, `The image option ${options.join(" ")} is not carried over.`);
    };
    const comments: DialectLine[] = [];
    const text = replaceOutsideCode(line.text, image, (whole = "", alt = "", target = "", title = "") => {
      const words = alt.split(/\s+/).filter(Boolean);
      if (!words.includes("bg")) return convertInlineImage(words, target + title, reportOptions);
      if (background || /^(#|rgba?\()/.test(target)) {
        report(
          line.lineNumber,
          background
            ? "A slide has one background, so this one is left out."
            : "A background colour is not carried over.",
        );
        comments.push(toCommentLine({ ...line, text: whole }));
      } else {
        background = {
          url: target.replace(/^<|>$/g, ""),
          side: /\b(left|right)\b/.exec(alt)?.[1],
          lineNumber: line.lineNumber,
        };
        reportOptions(words.filter((word) => effect.test(word) || /^(contain|fit|auto|(left|right):.+)$/.test(word)));
      }
      return "";
    });
    return [{ ...line, text }, ...comments];
  });
  if (background?.side)
    return { ...slide, lines: arrangeBesideImage(lines, background.url, background.side, background) };
  return { ...slide, lines, background: background?.url ?? slide.background };
}

/** Adds hard line breaks, because Marp shows each line end inside a paragraph. */
function addLineBreaks(lines: readonly DialectLine[]): DialectLine[] {
  let isInBlock = false;
  return lines.map((line, index) => {
    // Formulas, tables and HTML run to the next blank line.
    isInBlock = !isBlank(line) && (isInBlock || /^\s*(\$\$|<[a-z/]|\|)|^[\s:|-]*\|[\s:|-]*$/i.test(line.text));
    const next = lines[index + 1];
    const continues = next && isProse({ ...next, text: next.text.trimStart() }) && !/^[\s:|-]+$/.test(next.text);
    const isText = isProse({ ...line, text: line.text.replace(listItem, "").trimStart() });
    if (isInBlock || !isText || !continues || /( {2}|\\|<br ?\/?>)$/.test(line.text)) return line;
    return { ...line, text: `${line.text.trimEnd()}${/:\/\/\S*$/.test(line.text) ? " " : ""}\\` };
  });
}

/** Converts Marp's own syntax in a slide's text: images, lists that appear item by item, and line breaks. */
export function convertMarpText(slide: ImportedSlide, report: WarningReporter): ImportedSlide {
  for (const { kind, text, lineNumber } of slide.lines) {
    const emoji = kind === "text" && /(?<![\w:]):[a-z][a-z\d_+-]+:(?![\w:])/.exec(maskCodeSpans(text))?.[0];
    if (emoji) report(lineNumber, `${emoji} stays as text. Type the emoji itself.`);
  }
  const converted = convertImages(slide, report);
  const isFragment = ({ kind, text }: DialectLine) =>
    kind === "text" && /^\s*(\*|\d+\))\s+[^*\s]|^\s*\*\s+\*\S/.test(text);
  return { ...converted, lines: insertPauses(addLineBreaks(converted.lines), isFragment) };
}
