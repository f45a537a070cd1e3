import { math } from "../../extensions/math.ts";
import type { DialectReader } from "../reader.ts";
import { findComments, removeIndent, removeSpans, splitAtSeparators } from "../scan.ts";

const read: DialectReader = async ({ text, createParser }) => {
  const parser = createParser([math]);
  const slides = splitAtSeparators(text, /(?<=\n\n)---+[ \t]*$/dgm).map((part) => {
    const comments = findComments(part);
    const notes = comments.map(({ inner }) => removeIndent(inner));
    return { range: part.trim().range, children: parser.parseBlocks(removeSpans(part, comments)), notes };
  });
  return { slides, look: { width: 980, height: 552, css: "" } };
};

export default read;
