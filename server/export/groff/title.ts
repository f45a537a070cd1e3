import type { Deck } from "../../deck/deck.ts";
import { type Span, textSpan } from "../prose/model.ts";
import { type GroffContext, LINE_WIDTH } from "./context.ts";
import { flattenBlocks } from "./flatten.ts";
import { defer, fillWords, pendingLines } from "./text.ts";
import { readWords } from "./words.ts";

/** Writes the title with all that belongs under it. A long document has a page for them. */
export function titleLines({ header, isLong, range }: Deck, context: GroffContext): string[] {
  const { title, subtitle, authors, facts } = context.prose;
  const part = (spans: Span[], font: string, size: number, space: number) => {
    const width = Math.min(LINE_WIDTH, (LINE_WIDTH * 9) / size);
    // A footnote would take its size from the title's.
    const text = fillWords(readWords(spans, context, { hasInlineUrls: true }), width, (word) => defer(word, context));
    return text.length > 0
      ? [`.SP ${space}`, `.ft ${font}`, `.if t .S ${size} ${Math.round(size * 1.2)}`, ...text, ".br"]
      : [];
  };
  return [
    ...(isLong ? [".TitlePage"] : []),
    ".ad c",
    ...part(title, "HB", isLong ? 26 : 21, 0),
    ...part(subtitle, "HR", 14, 0.5),
    ...authors.flatMap(([name = [], ...lines]) => [
      ...part(name, "R", 12, 0.9),
      ...lines.flatMap((line) => part(line, "R", 10, 0)),
    ]),
    ...part([textSpan(header.date?.text ?? "", range)], "I", 11, 1),
    ...part(flattenBlocks(facts, context), "R", 10, 3),
    ".ft R",
    ".TextSize",
    ".ad l",
    ".na",
    ...pendingLines(context),
    isLong ? ".NewPage" : ".SP 1.5",
    ".PageNumbers",
  ];
}
