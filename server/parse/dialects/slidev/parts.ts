import { Excerpt } from "../../text/excerpt.ts";
import { findComments, findOutsideCode, maskCode, removeIndent, removeSpans, type TextSpan } from "../scan.ts";

export interface SlideTexts {
  /** The Markdown of each slot, by its name. The text before the first marker is in `default`. */
  slots: [name: string, text: Excerpt][];
  notes: Excerpt[];
  styles: Excerpt[];
  scripts: Excerpt[];
}

/** Slidev follows a note along at these marks. Here they show the speaker where to click. */
function showClickMarks(note: Excerpt): Excerpt {
  const marks = findOutsideCode(note, /\[click(?::\d+)?\]/dgi);
  const pieces = marks.flatMap(({ start, inner }, index) => [
    note.slice(marks[index - 1]?.end ?? 0, start),
    inner.withText("▶"),
  ]);
  return Excerpt.join([...pieces, note.slice(marks.at(-1)?.end ?? 0)], "");
}

/** A comment that has its lines to itself takes them along, since a blank line would end the HTML around it. */
function widenToLines(text: string, { start, end }: TextSpan): TextSpan {
  const lineStart = text.lastIndexOf("\n", start) + 1;
  const rest = /^[ \t]*\n(?=[ \t]*<)/.exec(text.slice(end, end + 200))?.[0];
  return rest && !text.slice(lineStart, start).trim() ? { start: lineStart, end: end + rest.length } : { start, end };
}

function splitSlots(text: Excerpt): SlideTexts["slots"] {
  const markers = findOutsideCode(text, /^::[ \t]*([\w.:-]+)[ \t]*::[ \t]*$/dgm);
  return [undefined, ...markers].map((marker, index) => [
    marker?.inner.text ?? "default",
    text.slice(marker?.end ?? 0, markers[index]?.start),
  ]);
}

/** Takes a slide's text apart. Every comment is removed, and the one that ends the slide is its note. */
export function splitParts(content: Excerpt): SlideTexts {
  const comments = findComments(content);
  // A fence that was left open must not take in the note.
  const lastStart = content.text.trimEnd().endsWith("-->") ? content.text.lastIndexOf("<!--") : -1;
  if (lastStart >= (comments.at(-1)?.end ?? 0)) {
    const end = content.text.lastIndexOf("-->");
    comments.push({
      start: lastStart,
      end: end + 3,
      inner: content.slice(lastStart + 4, Math.max(lastStart + 4, end)),
    });
  }
  const uncommented = removeSpans(
    content,
    comments.map((comment) => widenToLines(content.text, comment)),
  );
  const last = comments.at(-1);
  const hasNote = last && !content.text.slice(last.end).trim();
  const masked = maskCode(uncommented.text);
  const raw = findOutsideCode(uncommented, /<(?:style|script)\b[^<>]*>([\s\S]*?)<\/(?:style|script)>/dg, masked);
  const isStyle = ({ start }: TextSpan) => masked.startsWith("<style", start);
  return {
    slots: splitSlots(removeSpans(uncommented, raw)),
    notes: hasNote ? [showClickMarks(removeIndent(last.inner))] : [],
    styles: raw.filter(isStyle).map(({ inner }) => inner),
    scripts: raw.filter((each) => !isStyle(each)).map(({ inner }) => inner),
  };
}
