import type { Deck } from "../../deck/deck.ts";
import type { Inline, Link } from "../../deck/nodes.ts";
import { findAll } from "../../deck/walk.ts";
import { inlineReading } from "../reading.ts";
import { parseAlone } from "../safety.ts";
import { codeSpan, destination } from "../spelling.ts";
import { bulletSyntax, distantHazard, escapeAt, type Hazard, hazards, lineSyntax } from "./escapes.ts";

/** `line` is a title, a heading or a summary, which hold neither blocks nor HTML. */
export type Place = "paragraph" | "bullet" | "line";

interface Style {
  escaped: readonly Hazard[];
  /** Underscores do not work within a word, and no mark works with a space just inside it. */
  fonts: "underscores" | "stars" | "tags" | "none";
}

const onlyWords = /^\p{L}[\p{L}\p{N} ,.;'"?!)-]*$/u;

/** Writes legacy text as Markdown, with only the backslashes that it needs. */
export class InlineWriter {
  private readonly breaksLines: boolean;
  private readonly distant: (text: string) => number[];

  constructor(deck: Deck) {
    this.breaksLines = deck.kind === "talk";
    const anchors = new Set(findAll(deck, "section").flatMap(({ id }) => id ?? []));
    this.distant = distantHazard(anchors, Object.keys(deck.settings.references).length > 0);
  }

  /** The result has a line for each line of the original. */
  async write(nodes: readonly Inline[], place: Place): Promise<string> {
    const breaksLines = this.breaksLines && place !== "line";
    const wanted = inlineReading(nodes, breaksLines);
    const spell = (style: Style) => this.lines(nodes, style, place);
    const verdicts = new Map<string, boolean>();
    const works = async (style: Style) => {
      const text = spell(style);
      const isSafe = text === wanted && onlyWords.test(text) && !text.includes("www.");
      const verdict = verdicts.get(text) ?? (isSafe || (await readBack(text, place)) === wanted);
      verdicts.set(text, verdict);
      return verdict;
    };

    for (const fonts of ["underscores", "stars", "tags"] as const) {
      if (await works({ fonts, escaped: [] })) return spell({ fonts, escaped: [] });
      let escaped = hazards;
      if (!(await works({ fonts, escaped }))) continue;
      for (const hazard of hazards) {
        const fewer = escaped.filter((other) => other !== hazard);
        if (await works({ fonts, escaped: fewer })) escaped = fewer;
      }
      return spell({ fonts, escaped });
    }
    // The comparison of the whole document has the last word on this.
    return spell({ fonts: place === "line" ? "none" : "tags", escaped: hazards });
  }

  private lines(nodes: readonly Inline[], style: Style, place: Place): string {
    const lines = this.spans(nodes, style).split("\n");
    if (place === "line") return lines.map((line) => line.trim()).join(" ");
    const starts = style.escaped.flatMap(({ atLineStart }) => atLineStart ?? []);
    starts.push(place === "paragraph" ? lineSyntax : bulletSyntax);
    const written = lines.map((untrimmed, index) => {
      const line = untrimmed.trim();
      const start = starts.find((pattern) => pattern.test(line));
      const isBroken = this.breaksLines && place === "paragraph" && index < lines.length - 1;
      // A bare address would take the backslash in.
      const end = isBroken ? (/(:\/\/|www\.|\\)[^\s)]*$|(^|\s)[^\s[]*(:\/\/|www\.)\S*$/.test(line) ? " \\" : "\\") : "";
      return (start ? line.replace(start, "$&\\") : line) + end;
    });
    return written.join("\n");
  }

  private spans(nodes: readonly Inline[], style: Style): string {
    return nodes.map((node) => this.span(node, style)).join("");
  }

  private span(node: Inline, style: Style): string {
    if (node.type === "text") return this.text(node.value, style);
    if (node.type === "link") return this.link(node, style);
    if (node.type === "inlineCode") {
      return style.fonts === "tags" ? `<code>${this.text(node.value, style)}</code>` : codeSpan(node.value);
    }
    if (node.type !== "font") return "\n";
    const inside = this.spans(node.children, style);
    const [mark, tag] = node.font === "bold" ? ["**", "strong"] : [style.fonts === "stars" ? "*" : "_", "em"];
    if (style.fonts === "none") return inside;
    return style.fonts === "tags" ? `<${tag}>${inside}</${tag}>` : mark + inside + mark;
  }

  private link({ url, children }: Link, style: Style): string {
    const [only, ...more] = children;
    const isBare = only?.type === "text" && only.value === url && more.length === 0;
    if (isBare && /^[a-z][a-z\d+.-]+:[^\s<>]*$/i.test(url)) return `<${url}>`;
    return `[${this.spans(children, style)}](${destination(url)})`;
  }

  private text(text: string, { escaped }: Style): string {
    const found = escaped.flatMap(({ inText }) =>
      inText ? Array.from(text.matchAll(inText), ({ index }) => index) : [],
    );
    return escapeAt(text, new Set([...found, ...this.distant(text)]));
  }
}

/** What the parser makes of the text in that place. Undefined when it is not one run of text there. */
async function readBack(text: string, place: Place): Promise<string | undefined> {
  const body = { line: ` ${text}`, paragraph: `\n\n${text}`, bullet: `\n\n- ${text.replaceAll("\n", "\n  ")}` }[place];
  const deck = await parseAlone(`# Title\n\n##${body}\n`, "trial.slide");
  const [section, ...others] = deck.children;
  if (section?.type !== "section" || others.length + deck.footnotes.length + section.notes.length > 0) return undefined;
  if (place === "line") return inlineReading(section.title, false);
  let blocks = section.children;
  if (place === "bullet") {
    const [item, ...items] = blocks.length === 1 && blocks[0]?.type === "list" ? blocks[0].children : [];
    if (!item || items.length > 0 || item.checked !== undefined) return undefined;
    blocks = item.children;
  }
  if (blocks.length === 0) return "";
  return blocks.length === 1 && blocks[0]?.type === "paragraph" ? inlineReading(blocks[0].children, false) : undefined;
}
