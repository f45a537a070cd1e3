import type { Block, Inline, Section } from "../../deck/nodes.ts";
import { findAll } from "../../deck/walk.ts";
import { formatCommandArgument } from "../markdown-syntax.ts";
import type { ArrangedSlide } from "./arrange.ts";
import { BlockWriter, joinBlocks, type WriteOptions } from "./block-writer.ts";
import { PAUSE } from "./pauses.ts";

/** Returns the lines of a heading or a paragraph that holds only text, and otherwise nothing. */
function splitTextLines(block: Block | undefined): Inline[][] {
  if (block?.type !== "heading" && block?.type !== "paragraph") return [];
  if (block.attributes?.["data-step-from"] || findAll(block, "html")[0] || findAll(block, "image")[0]) return [];
  const lines: Inline[][] = [[]];
  for (const node of block.children) {
    if (node.type === "lineBreak") lines.push([]);
    else lines.at(-1)?.push(node);
  }
  return lines;
}

/** Takes the lines of text that a title slide begins with. They stand under its title, as the subtitle and the date. */
async function takeSubtitle(blocks: Block[], writer: BlockWriter): Promise<string[]> {
  const subtitle: string[] = [];
  for (;;) {
    const lines = await Promise.all(splitTextLines(blocks[0]).map((line) => writer.writeHeadingText(line)));
    const isSyntax = (line: string) => /^([.#:]|\/\/|```|~~~|(tags|summary|oldurl):|$)/i.test(line);
    if (lines.length === 0 || lines.some(isSyntax)) return subtitle;
    subtitle.push(...lines);
    blocks.shift();
  }
}

async function writeNotes({ notes }: Section, options: WriteOptions): Promise<string[]> {
  const blocks = notes.flatMap(({ children }) => children);
  const lines = joinBlocks(await new BlockWriter(blocks, options, false).writeAll(blocks, "quote"));
  return lines.map((line) => `: ${line}`.trimEnd());
}

/** Returns the lines of a slide. With `talkTitle`, it is the title slide, and has that title if it has no heading. */
export async function writeSlide(
  section: Section,
  { heading, classes, background, sidePicture, blocks: all }: ArrangedSlide,
  options: WriteOptions,
  talkTitle?: Inline[],
): Promise<string[]> {
  const blocks = [...all];
  const writer = new BlockWriter(blocks, options, !talkTitle);
  const ownTitle = await writer.writeHeadingText(heading?.children ?? []);
  if (talkTitle && !ownTitle) options.warn(section.range, "A talk starts with a title, so this slide was given one.");
  const title = ownTitle || (await writer.writeHeadingText(talkTitle ?? []));
  const attributes = [...(section.id ? [`#${section.id}`] : []), ...Array.from(classes, (name) => `.${name}`)];
  const titleLine = [talkTitle ? "#" : "##", title, attributes[0] && `{${attributes.join(" ")}}`].filter(Boolean);
  const subtitle = talkTitle ? await takeSubtitle(blocks, writer) : [];

  const picture = sidePicture ? [`.image ${formatCommandArgument(sidePicture)}`] : [];
  let body = joinBlocks([picture, ...(await writer.writeAll(blocks))]);
  while (body.at(-1) === PAUSE || body.at(-1) === "") body.pop();
  // Under the title, other text would be read as the names of authors.
  if (talkTitle && body[0] && !/^(\.[a-z]|```|[->|] |1\. |!\[|<div[\s>])/.test(body[0]))
    body = joinBlocks([["<div>"], body, ["</div>"]]);
  return joinBlocks([
    [titleLine.join(" "), ...subtitle],
    body,
    background ? [`.background ${formatCommandArgument(background)}`] : [],
    await writeNotes(section, options),
  ]);
}
