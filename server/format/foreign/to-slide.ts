import type { Deck } from "../../deck/deck.ts";
import type { Node } from "../../deck/nodes.ts";
import { nameOf } from "../../deck/paths.ts";
import { inlineText, plainText } from "../../deck/plain-text.ts";
import { slidesOf } from "../../deck/slides.ts";
import { normalize } from "../../decode.ts";
import { MarkdownReader } from "../../parse/markdown/reader.ts";
import { Excerpt } from "../../parse/text/excerpt.ts";
import { Source } from "../../parse/text/source.ts";
import { type Finding, Refusal } from "../findings.ts";
import { formatSource } from "../format.ts";
import { parseAlone } from "../safety.ts";
import { marp } from "./marp.ts";
import { type Dialect, readSource } from "./model.ts";
import { reveal } from "./reveal.ts";
import { slidev } from "./slidev.ts";
import { type Written, writeTalk } from "./talk.ts";

const dialects = { marp, slidev, reveal } satisfies Record<string, Dialect>;
export type DialectName = keyof typeof dialects;

/** Undefined for ordinary Markdown. */
export function detectDialect(text: string): DialectName | undefined {
  const source = readSource(normalize(text));
  if (source.brokenAt && /^marp: *true/m.test(text)) return "marp";
  return (["marp", "slidev", "reveal"] as const).find((name) => dialects[name].recognizes(source));
}

/** Letters only, since the number of a list's item or of a footnote is no text of the author's. */
const wordsIn = (text: string) => text.match(/\p{L}+/gu) ?? [];
const textOf = (nodes: readonly Node[]) => nodes.map(plainText).join("\n");

/** The other tools' parsers are not at hand, so each slide is held to the words that plain Markdown shows for it. */
async function requireWords(talk: Deck, written: readonly Written[]): Promise<void> {
  const slides = slidesOf(talk);
  const { title, subtitle, date } = talk.header;
  for (const [index, { line, markdown, notes }] of written.entries()) {
    const { section, body = [], notes: spoken = [] } = slides[index] ?? {};
    const head = section ? inlineText(section.title) : `${inlineText(title)} ${inlineText(subtitle)} ${date?.text}`;
    // The label of a footnote or a link may be defined on another slide.
    const unlabelled = markdown.replace(/\[\^[^\s\]]+\](?!:)|(?<=\])\[[^\]\n]*\]/g, " ");
    const page = await parseAlone(`---\ntitle: "."\n---\n${unlabelled}`, "slide.md");
    const note = new MarkdownReader(talk.file).blocks(Excerpt.of(new Source(notes.join("\n"))));
    const pairs = [
      ["the slide", textOf(page.children), `${head}\n${textOf(body)}`],
      ["the notes of the slide", textOf(note), textOf(spoken)],
    ] as const;
    for (const [where, before, after] of pairs) {
      const letters = wordsIn(after).join("");
      const lost = wordsIn(before).find((word) => !letters.includes(word));
      if (lost) throw new Refusal(line, `The word "${lost}" would be lost from ${where} that starts here.`);
    }
  }
  if (slides.length > Math.max(1, written.length))
    throw new Refusal(written.at(-1)?.line ?? 1, "There would be more slides than there are now.");
}

/** A Marp, Slidev or reveal.js deck as a talk, to be saved as `target` in the same folder. */
export async function foreignToSlide(text: string, from: DialectName, target: string) {
  const findings: Finding[] = [];
  const report = (line: number, message: string) => void findings.push({ line, message });
  const source = readSource(normalize(text));
  if (source.brokenAt) throw new Refusal(source.brokenAt, "The front matter is not valid YAML.");
  const name = nameOf(target).replace(/\.\w+$/, "");
  const talk = writeTalk(dialects[from].read(source, report), source.remarks, name, report);
  const deck = await parseAlone(talk.text, target);
  if (deck.syntax !== "markdown") throw new Refusal(1, "The talk would be read as legacy syntax.");
  await requireWords(deck, talk.written);
  const slides = slidesOf(deck);
  for (const { range, message } of deck.diagnostics) {
    const index = slides.findLastIndex(({ section }) => !section || section.range.start.line <= range.start.line);
    report(talk.written[index]?.line ?? 1, `The talk will show a mistake for the slide that starts here: ${message}`);
  }
  return {
    text: await formatSource(talk.text, target),
    findings: [...new Map(findings.map((each) => [`${each.line} ${each.message}`, each])).values()].sort(
      (a, b) => a.line - b.line,
    ),
  };
}
