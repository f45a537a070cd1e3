import type { Block, Image, Size } from "../../deck/nodes.ts";
import { splitWords } from "../../parse/commands/command.ts";
import type { DocumentOptions } from "../../parse/document.ts";
import type { Excerpt } from "../../parse/text/excerpt.ts";
import type { InlineWriter } from "../legacy/inline-writer.ts";
import { videoMarkup } from "../reading.ts";
import { destination, fenced } from "../spelling.ts";
import { fenceInfo, listingCall, templateString } from "./listings.ts";

/** What stands for a command in a `.md` file. */
export interface Replacement {
  lines: string[];
  isCall?: boolean;
  /** What is not carried over. The command is then kept as a comment too. */
  loss?: string;
}

export interface Surroundings {
  writer: InlineWriter;
  /** For reading a `.md` file in the article's place. */
  options: DocumentOptions;
  followsImage: boolean;
}

function imageMarkdown({ url, alt = "", height, width }: Image): string {
  const size = [width && `width=${width}`, height && `height=${height}`].filter(Boolean).join(" ");
  return `![${alt.replace(/[\\[\]*_`<&$~^]/g, "\\$&")}](${destination(url)})${size && `{${size}}`}`;
}

function sizeArguments({ width = 0, height }: Size): string {
  return height ? ` ${width} ${height}` : width ? ` ${width}` : "";
}

async function listing(line: Excerpt, block: Block | undefined, { options }: Surroundings): Promise<Replacement> {
  const shown = block?.type === "code" ? block : undefined;
  const lacksFile = block?.type === "problem" && block.diagnostic.code.endsWith("-file");
  const call = (shown || lacksFile) && (await listingCall(line, shown, options));
  if (call) return { lines: [call], isCall: true, loss: shown?.editable ? "A .md file has no -edit." : undefined };
  if (!shown) return { lines: [], loss: `This ${line.text.split(/\s/)[0]} has a mistake, and was made a comment.` };
  const texts = shown.lines.map(({ text }) => text);
  const run = shown.program === undefined ? "" : ", without Run";
  return { lines: fenced(texts, fenceInfo(shown)), loss: `No call picks these lines, so they were copied in${run}.` };
}

/** `block` is what the command gave in the article. */
export async function replaceCommand(
  line: Excerpt,
  block: Block | undefined,
  around: Surroundings,
): Promise<Replacement> {
  const [name, file, ...extra] = splitWords(line).map(({ text }) => text);
  if (name === ".code" || name === ".play") return listing(line, block, around);
  if (name === ".html" && file && extra.length === 0) {
    return { lines: [`{{raw (file ${templateString(file)})}}`], isCall: true };
  }
  const [image] = block?.type === "figure" ? block.children : [];
  if (image?.type === "image") return { lines: [imageMarkdown(image)] };
  if (block?.type === "video") return { lines: [videoMarkup(block)] };
  if (block?.type === "frame") {
    return { lines: [`{{video ${templateString(block.url)}${sizeArguments(block)}}}`], isCall: true };
  }
  if (block?.type === "caption" || (block?.type === "paragraph" && name === ".link")) {
    const text = await around.writer.write(block.children, "paragraph");
    return { lines: [block.type === "caption" && around.followsImage && text ? `Figure: ${text}` : text] };
  }
  const cause =
    block?.type === "problem" && block.diagnostic.code === "bad-arguments" ? `This ${name} has a mistake` : "";
  return { lines: [], loss: `${cause || `A .md file has no ${name}`}, so it was made a comment.` };
}
