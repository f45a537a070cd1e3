import type { Code } from "../../deck/nodes.ts";
import type { ParseContext } from "../context.ts";
import { createListing } from "../listing.ts";
import { addSnippetFiles, type ListingOption } from "../snippet-files.ts";
import { selectLines } from "./address.ts";
import { type CommandCall, type CommandWord, type DocumentCommand, requireWord, throwBadArguments } from "./command.ts";

export const codeFlags = ["-edit", "-numbers"];
/** Each of these is followed by a file's name. */
export const fileFlags = ["-with", "-input"];
export const playFlags = [...codeFlags, "-output", ...fileFlags];

const highlightWords = /(?:^|\s)(HL\w*(?:,HL\w*)*)$/;

/** Splits a command's arguments into the options, and the word after them that names the file. */
export function splitListingArguments(
  words: readonly CommandWord[],
  valueFlags = fileFlags,
): { options: ListingOption[]; file?: CommandWord } {
  const isFlag = (word: CommandWord | undefined) => word !== undefined && !word.quoted && word.text.startsWith("-");
  const options: ListingOption[] = [];
  const rest = [...words];
  while (isFlag(rest[0])) {
    const flag = rest.shift()?.text ?? "";
    const name = flag.slice(1);
    if (valueFlags.includes(flag)) options.push({ name, value: isFlag(rest[0]) ? "" : (rest.shift()?.text ?? "") });
    else options.push({ name });
  }
  return { options, file: rest[0] };
}

export function findMisplacedFlag(address: string, flags: readonly string[]): string | undefined {
  // A pattern in the address may hold any word.
  const outsidePatterns = address.replace(/(?<=^|[,;+\s-])\/(?:\\.|[^/\\])*\/?/g, "/").split(/\s+/);
  return outsidePatterns.find((word) => flags.includes(word));
}

async function parseCode({ words, range }: CommandCall, context: ParseContext, runnable: boolean): Promise<Code[]> {
  const { options, file: fileWord } = splitListingArguments(words);
  const flags = options.map(({ name }) => `-${name}`);
  const name = requireWord(fileWord, "file name");
  const unknown = flags.find((flag) => !(runnable ? playFlags : codeFlags).includes(flag));
  if (unknown && playFlags.includes(unknown)) throwBadArguments(`${unknown} is only for .play.`);
  if (unknown) throwBadArguments(`There is no option ${unknown}.`);

  const markers = highlightWords.exec(name.textAfter.text);
  const address = name.textAfter.text.slice(0, markers?.index).trim();
  const misplacedFlag = findMisplacedFlag(address, playFlags);
  if (misplacedFlag) throwBadArguments(`${misplacedFlag} comes before the file's name.`);
  const file = await context.read(name.text);
  const span = address ? await selectLines(file.text, address) : undefined;
  const code = createListing(file, { span, markers: markers?.[1]?.split(",") ?? ["HL"], runnable, range });
  if (flags.includes("-edit")) code.editable = true;
  if (flags.includes("-numbers")) code.numbers = true;
  if (flags.includes("-output")) code.showsOutput = true;
  await addSnippetFiles(code, options, context);
  return [code];
}

export const code: DocumentCommand = {
  name: "code",
  usage: "[-edit] [-numbers] FILE [ADDRESS] [HLword]",
  parse: (call, context) => parseCode(call, context, false),
};

export const play: DocumentCommand = {
  name: "play",
  usage: "[-edit] [-numbers] [-output] [-with FILE]… [-input FILE] FILE [ADDRESS] [HLword]",
  parse: (call, context) => parseCode(call, context, true),
};
