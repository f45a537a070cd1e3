import type { Code } from "../deck/nodes.ts";
import { throwBadArguments } from "./commands/command.ts";
import type { ParseContext } from "./context.ts";

/** An option of `.play` or of a fence, without its dash. Only one that names a file has a value. */
export interface ListingOption {
  name: string;
  value?: string;
}

const MEGABYTE = 1024 * 1024;
/** The sandbox holds no more than this of input that a program has not yet read. */
const MAX_INPUT_BYTES = MEGABYTE;

/** Gives a snippet the files that its options name. Throws `DocumentError`. */
export async function addSnippetFiles(code: Code, options: ListingOption[], context: ParseContext): Promise<void> {
  for (const { name, value } of options) {
    if (value === undefined) continue;
    if (value === "") throwBadArguments(`The option ${name} needs a file's name.`);
    const { size, ...file } = await context.findSnippetFile(value);
    if (code.input) throwBadArguments("A snippet takes its input from one file.");
    if (size > MAX_INPUT_BYTES) throwBadArguments(`${file.path} is over 1 MB, which is too much for input.`);
    code.input = file;
  }
}
