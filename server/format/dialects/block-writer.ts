import type { Block, Code, Group, Inline, ListNode, Table } from "../../deck/nodes.ts";
import { folderOf, relativePath } from "../../deck/paths.ts";
import { findAll } from "../../deck/walk.ts";
import type { InlineWriter } from "../inline-writer.ts";
import { formatCommandArgument, formatFence } from "../markdown-syntax.ts";
import type { RangeReporter } from "./arrange.ts";
import { simplifyInlines, toCellText, toHeadingText } from "./inlines.ts";
import { PAUSE, Pauses } from "./pauses.ts";
import { writeRawHtml } from "./raw-html.ts";

export interface WriteOptions {
  /** The path of the deck, from the content root. */
  file: string;
  inline: InlineWriter;
  /** Turns the other tool's pixels into slide units. */
  scale: number;
  /** Tells whether a listing shows all of the file that it comes from. */
  isWholeFile(code: Code): Promise<boolean>;
  warn: RangeReporter;
}

/** Says what may be written in a place. Commands work only at the start of a line, and a pause between items too. */
type Nesting = "slide" | "item" | "quote";

/** Puts a blank line between blocks. */
export const joinBlocks = (blocks: readonly string[][]) =>
  blocks.filter((lines) => lines.length > 0).flatMap((lines, index) => (index > 0 ? ["", ...lines] : lines));

/** Writes highlights as in `{1-2|4}`. */
function formatHighlights({ lines, steps = 1 }: Code): string {
  const groups = Array.from({ length: steps }, (_, step) => {
    const has = (index: number) => lines[index]?.highlights?.includes(step);
    const ends = lines.map((_line, index) => {
      if (!has(index) || (has(index - 1) && has(index + 1))) return "";
      return `${has(index - 1) ? "-" : ","}${index + 1}`;
    });
    return ends.join("").slice(1);
  });
  return groups.some(Boolean) ? `{${groups.join("|")}}` : "";
}

/** Writes the blocks of one slide, or of its notes, as the Markdown of a talk. */
export class BlockWriter {
  private readonly options: WriteOptions;
  private readonly pauses: Pauses;
  private readonly topLevel: number;
  private readonly hasSubheadings: boolean;

  /** A subheading would end a title slide or a note, so without `hasSubheadings` it is written in bold. */
  constructor(blocks: readonly Block[], options: WriteOptions, hasSubheadings: boolean) {
    this.options = options;
    this.pauses = new Pauses(options.warn);
    this.topLevel = findAll(blocks, "heading").reduce((least, { level }) => Math.min(least, level), 6);
    this.hasSubheadings = hasSubheadings;
  }

  writeHeadingText(nodes: readonly Inline[]): Promise<string> {
    return this.options.inline.write(toHeadingText(simplifyInlines(nodes, this.options.scale)), "line");
  }

  async writeAll(blocks: readonly Block[], nesting: Nesting = "slide"): Promise<string[][]> {
    const written: string[][] = [];
    for (const block of blocks) {
      if (block.type === "html" && nesting === "slide") {
        written.push(...writeRawHtml(block, this.pauses));
        continue;
      }
      const pause = nesting === "slide" && this.pauses.precedesNode(block) ? [PAUSE] : [];
      written.push([...pause, ...(await this.write(block, nesting))]);
      if (block.type !== "list" && block.type !== "group") this.pauses.reportWithin(block);
    }
    return written;
  }

  private async writeText(nodes: readonly Inline[]): Promise<string[]> {
    // A background picture that was taken out of a paragraph leaves its line break behind.
    const isShown = (node: Inline) => node.type !== "lineBreak" && (node.type !== "text" || node.value.trim());
    const shown = nodes.slice(nodes.findIndex(isShown), nodes.findLastIndex(isShown) + 1);
    const text = await this.options.inline.write(simplifyInlines(shown, this.options.scale), "paragraph");
    return text ? text.split("\n") : [];
  }

  private async write(block: Block, nesting: Nesting): Promise<string[]> {
    switch (block.type) {
      case "paragraph":
        return this.writeText(block.children);
      case "heading":
        if (!this.hasSubheadings) return this.writeText([{ ...block, type: "font", font: "bold" }]);
        return [
          `${"#".repeat(Math.min(6, block.level - this.topLevel + 3))} ${await this.writeHeadingText(block.children)}`,
        ];
      case "figure":
        return this.writeText(findAll(block, "image"));
      case "list":
        return this.writeList(block, nesting);
      case "quote":
        return this.writeQuote([], block.children);
      case "table":
        return this.writeTable(block);
      case "code":
        return this.writeCode(block, nesting);
      case "diagram":
        return formatFence(block.value.split("\n"), block.kind ?? "mermaid");
      case "formula":
        return ["$$", ...block.value.split("\n").filter((line) => line.trim()), "$$"];
      case "html":
        return joinBlocks(writeRawHtml(block, undefined));
      case "video":
        return [`.video ${formatCommandArgument(block.url)} ${block.mediaType}`];
      case "frame":
        return [`.iframe ${formatCommandArgument(block.url)}`];
      case "group":
        return this.writeGroup(block, nesting);
      case "rule":
        return ["---"];
      default:
        // The deck's own warnings and diagnostics name whatever else a reader has put here.
        return [];
    }
  }

  private async writeGroup({ role, label, children }: Group, nesting: Nesting): Promise<string[]> {
    if (role === "alert") return this.writeQuote([`[!${label?.toUpperCase()}]`], children);
    const parts: string[][] = [];
    for (const child of role === "morph" ? findAll(children, "code") : children)
      parts.push(joinBlocks(await this.writeAll(child.type === "group" ? child.children : [child], nesting)));
    const between = (command: string) => parts.flatMap((part, index) => (index > 0 ? [[command], part] : [part]));
    if (nesting !== "slide") return joinBlocks(parts);
    return joinBlocks(role === "columns" ? [[".columns"], ...between(".column"), [".end"]] : between(".morph"));
  }

  private async writeQuote(start: string[], blocks: readonly Block[]): Promise<string[]> {
    // Where the other tool has no alerts, their mark is text.
    const lines = joinBlocks(await this.writeAll(blocks, "quote")).map((line) => line.replace(/^\[!(?=\w)/, "\\[!"));
    return [...start, ...lines].map((line) => `> ${line}`.trimEnd());
  }

  private async writeList({ children, start, tight }: ListNode, nesting: Nesting): Promise<string[]> {
    const items: string[][] = [];
    for (const [index, item] of children.entries()) {
      const pause = nesting !== "quote" && this.pauses.precedesNode(item) ? [PAUSE] : [];
      const marker = start === undefined ? "- " : `${start + index}. `;
      const box = item.checked === undefined ? "" : `[${item.checked ? "x" : " "}] `;
      const blocks = await this.writeAll(item.children, nesting === "quote" ? nesting : "item");
      const staysTight = tight && item.children.slice(1).every(({ type }) => type === "list" || type === "code");
      const [first = "", ...others] = staysTight ? blocks.flat() : joinBlocks(blocks);
      const indent = (line: string) => (line && line !== PAUSE ? " ".repeat(marker.length) + line : line);
      items.push([...pause, (marker + box + first).trimEnd(), ...others.map(indent)]);
    }
    return tight ? items.flat() : joinBlocks(items);
  }

  private async writeTable({ children, align }: Table): Promise<string[]> {
    const rows: string[][] = [];
    for (const row of children) {
      const cells = await Promise.all(row.children.map((cell) => this.writeText(toCellText(cell.children))));
      rows.push(cells.map((lines) => lines.join(" ").replace(/\\?\|/g, "\\|")));
    }
    const rules = align.map((side) => ({ left: ":--", center: ":-:", right: "--:", none: "---" })[side ?? "none"]);
    return rows.toSpliced(1, 0, rules).map((cells) => `| ${cells.join(" | ")} |`);
  }

  private async writeCode(code: Code, nesting: Nesting): Promise<string[]> {
    const { file, isWholeFile, warn } = this.options;
    const highlights = formatHighlights(code);
    if (code.file && nesting === "slide" && !highlights && (await isWholeFile(code))) {
      const name = formatCommandArgument(relativePath(folderOf(file), code.file));
      return [`${code.program ? ".play" : ".code"} ${code.numbers ? "-numbers " : ""}${name}`];
    }
    if (code.file) warn(code.range, `These lines of ${code.file} are copied, and no longer follow that file.`);
    const firstNumber = code.lines[0]?.number ?? 1;
    if (code.numbers && firstNumber > 1) warn(code.range, `Lines are numbered from 1, not from ${firstNumber}.`);
    const words = [code.language, highlights, code.numbers && "numbers", code.program && "play"];
    return formatFence(
      code.lines.map(({ text }) => text),
      words.filter(Boolean).join(" "),
    );
  }
}
