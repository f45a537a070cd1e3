import type { Block, Image, MediaSize } from "../../deck/nodes.ts";
import { splitWords } from "../../parse/commands/command.ts";
import type { DocumentOptions } from "../../parse/document.ts";
import type { Excerpt } from "../../parse/text/excerpt.ts";
import type { InlineWriter } from "../inline-writer.ts";
import { formatFence, formatLinkDestination } from "../markdown-syntax.ts";
import { formatVideoHtml } from "../snapshot.ts";
import { dropUnconvertibleFlags, findListingCall, formatFenceInfo, formatTemplateString } from "./listings.ts";

/** Holds the lines that replace a command in a `.md` file. */
export interface CommandReplacement {
  lines: string[];
  isCall?: boolean;
  /** Says what could not be converted. The command is then also kept as a comment. */
  warning?: string;
}

export interface ReplacementContext {
  writer: InlineWriter;
  /** These options parse a `.md` file that lies in the article's folder. */
  options: DocumentOptions;
  followsImage: boolean;
}

function formatImage({ url, alt = "", height, width }: Image): string {
  const size = [width && `width=${width}`, height && `height=${height}`].filter(Boolean).join(" ");
  return `![${alt.replace(/[\\[\]*_`<&$~^]/g, "\\$&")}](${formatLinkDestination(url)})${size && `{${size}}`}`;
}

function formatSizeArguments({ width = 0, height }: MediaSize): string {
  return height ? ` ${width} ${height}` : width ? ` ${width}` : "";
}

async function replaceListing(
  line: Excerpt,
  block: Block | undefined,
  { options }: ReplacementContext,
): Promise<CommandReplacement> {
  const code = block?.type === "code" ? block : undefined;
  const lacksFile = block?.type === "problem" && block.diagnostic.code.endsWith("-file");
  const call = (code || lacksFile) && (await findListingCall(line, code, options));
  if (call) {
    const lost = dropUnconvertibleFlags(line).flags.join(" or ");
    return { lines: [call], isCall: true, warning: lost ? `A .md file has no ${lost}.` : undefined };
  }
  if (!code) return { lines: [], warning: `This ${line.text.split(/\s/)[0]} has an error, and was made a comment.` };
  const texts = code.lines.map(({ text }) => text);
  const run = code.program === undefined ? "" : ", without Run";
  return {
    lines: formatFence(texts, formatFenceInfo(code)),
    warning: `No call picks these lines, so they were copied in${run}.`,
  };
}

/** Converts one command line to what a `.md` file can hold. `block` is what the command produced in the article. */
export async function replaceCommand(
  line: Excerpt,
  block: Block | undefined,
  context: ReplacementContext,
): Promise<CommandReplacement> {
  const [name, file, ...extra] = splitWords(line).map(({ text }) => text);
  if (name === ".code" || name === ".play") return replaceListing(line, block, context);
  if (block?.type === "code" && block.exercise) {
    const texts = block.lines.map(({ text }) => text);
    const warning = "A .md file has no .exercise, so only its starter was copied in.";
    return { lines: formatFence(texts, formatFenceInfo(block)), warning };
  }
  if (name === ".html" && file && extra.length === 0) {
    return { lines: [`{{raw (file ${formatTemplateString(file)})}}`], isCall: true };
  }
  const [image] = block?.type === "figure" ? block.children : [];
  if (image?.type === "image") return { lines: [formatImage(image)] };
  if (block?.type === "video") return { lines: [formatVideoHtml(block)] };
  if (block?.type === "frame") {
    return { lines: [`{{video ${formatTemplateString(block.url)}${formatSizeArguments(block)}}}`], isCall: true };
  }
  if (block?.type === "caption" || (block?.type === "paragraph" && name === ".link")) {
    const text = await context.writer.write(block.children, "paragraph");
    return { lines: [block.type === "caption" && context.followsImage && text ? `Figure: ${text}` : text] };
  }
  // The line was parsed alone, which is an error for any `.morph`.
  const isWrong = block?.type === "problem" && block.diagnostic.code === "bad-arguments" && name !== ".morph";
  const cause = isWrong ? `This ${name} has an error` : "";
  return { lines: [], warning: `${cause || `A .md file has no ${name}`}, so it was made a comment.` };
}
