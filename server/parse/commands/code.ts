import type { Code } from "../../deck/nodes.ts";
import type { ParseContext } from "../context.ts";
import { listing } from "../listing.ts";
import { selectLines } from "./address.ts";
import { badArguments, type Call, type Command, required } from "./command.ts";

const usage = "[-edit] [-numbers] FILE [ADDRESS] [HLword]";
const highlightWords = /(?:^|\s)(HL\w*(?:,HL\w*)*)$/;

async function parseCode({ words, range }: Call, context: ParseContext, runnable: boolean): Promise<Code[]> {
  const fileIndex = words.findIndex(({ text, quoted }) => quoted || !text.startsWith("-"));
  const name = required(words[fileIndex], "file name");
  const flags = words.slice(0, fileIndex).map(({ text }) => text);
  const unknown = flags.find((flag) => flag !== "-edit" && flag !== "-numbers");
  if (unknown) badArguments(`There is no option ${unknown}.`);

  const marks = highlightWords.exec(name.rest.text);
  const address = name.rest.text.slice(0, marks?.index).trim();
  const late = /(?:^|\s)(-edit|-numbers)$/.exec(address)?.[1];
  if (late) badArguments(`${late} comes before the file's name.`);
  const file = await context.read(name.text);
  const span = address ? await selectLines(file.text, address) : undefined;
  const code = listing(file, { span, marks: marks?.[1]?.split(",") ?? ["HL"], runnable, range });
  if (flags.includes("-edit")) code.editable = true;
  if (flags.includes("-numbers")) code.numbers = true;
  return [code];
}

export const code: Command = { name: "code", usage, parse: (call, context) => parseCode(call, context, false) };
export const play: Command = { name: "play", usage, parse: (call, context) => parseCode(call, context, true) };
