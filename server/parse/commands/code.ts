import type { Code } from "../../deck/nodes.ts";
import type { ParseContext } from "../context.ts";
import { createListing } from "../listing.ts";
import { selectLines } from "./address.ts";
import { type CommandCall, type DocumentCommand, requireWord, throwBadArguments } from "./command.ts";

const usage = "[-edit] [-numbers] FILE [ADDRESS] [HLword]";
const highlightWords = /(?:^|\s)(HL\w*(?:,HL\w*)*)$/;

async function parseCode({ words, range }: CommandCall, context: ParseContext, runnable: boolean): Promise<Code[]> {
  const fileIndex = words.findIndex(({ text, quoted }) => quoted || !text.startsWith("-"));
  const name = requireWord(words[fileIndex], "file name");
  const flags = words.slice(0, fileIndex).map(({ text }) => text);
  const unknown = flags.find((flag) => flag !== "-edit" && flag !== "-numbers");
  if (unknown) throwBadArguments(`There is no option ${unknown}.`);

  const markers = highlightWords.exec(name.textAfter.text);
  const address = name.textAfter.text.slice(0, markers?.index).trim();
  const misplacedFlag = /(?:^|\s)(-edit|-numbers)$/.exec(address)?.[1];
  if (misplacedFlag) throwBadArguments(`${misplacedFlag} comes before the file's name.`);
  const file = await context.read(name.text);
  const span = address ? await selectLines(file.text, address) : undefined;
  const code = createListing(file, { span, markers: markers?.[1]?.split(",") ?? ["HL"], runnable, range });
  if (flags.includes("-edit")) code.editable = true;
  if (flags.includes("-numbers")) code.numbers = true;
  return [code];
}

export const code: DocumentCommand = { name: "code", usage, parse: (call, context) => parseCode(call, context, false) };
export const play: DocumentCommand = { name: "play", usage, parse: (call, context) => parseCode(call, context, true) };
