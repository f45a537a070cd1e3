import { DocumentError } from "../../deck/diagnostics.ts";
import type { Code } from "../../deck/nodes.ts";
import type { Range } from "../../deck/range.ts";
import type { IncludedFile } from "../context.ts";
import { createListing } from "../listing.ts";
import { selectLines } from "./address.ts";
import { type DocumentCommand, requireWord, throwBadArguments } from "./command.ts";

const WORK_PER_LINE = 10;

async function listPart(file: IncludedFile, address: string, range: Range): Promise<Code> {
  try {
    const span = address ? await selectLines(file.text, address) : undefined;
    return createListing(file, { span, markers: [], runnable: false, range });
  } catch (error) {
    if (!(error instanceof DocumentError) || error.code !== "no-match") throw error;
    throw new DocumentError("no-match", `${file.path}: ${error.message}`, "The address applies to both files.");
  }
}

export const diff: DocumentCommand = {
  name: "diff",
  usage: "OLD NEW [ADDRESS]",
  async parse({ words, range }, context) {
    const [first, second] = [requireWord(words[0], "old file's name"), requireWord(words[1], "new file's name")];
    if (!first.quoted && first.text.startsWith("-")) throwBadArguments(`There is no option ${first.text}.`);
    const address = second.textAfter.text;
    const before = await listPart(await context.read(first.text), address, range);
    const after = await listPart(await context.read(second.text), address, range);
    context.reportProgress((before.lines.length + after.lines.length) * WORK_PER_LINE);
    const lines = (await import("../line-diff.ts")).diffListings(before, after);
    return [{ type: "code", lines, language: `diff-${after.language}`, range }];
  },
};
