import type { Code, SnippetFile } from "../deck/nodes.ts";
import { folderOf, leavesRoot, nameOf, relativePath } from "../deck/paths.ts";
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
export const MAX_ATTACHED_BYTES = 16 * MEGABYTE;
/** Bubblewrap takes each file on a descriptor of its own. */
export const MAX_ATTACHMENTS = 50;

/** A program finds a file by its path from the program's folder, or else from the document's, or else by its name. */
function chooseName(path: string, code: Code, document: string): string {
  const names = [code.file ?? document, document].map((file) => relativePath(folderOf(file), path));
  return names.find((name) => !leavesRoot(name)) ?? nameOf(path);
}

function attach(code: Code, file: SnippetFile, document: string): void {
  const { attachments = [] } = code;
  if (file.path === code.file || attachments.some(({ path }) => path === file.path)) return;
  const name = chooseName(file.path, code, document);
  const taken = code.file ? [{ name: nameOf(code.file), path: code.file }, ...attachments] : attachments;
  const rival = taken.find((other) => `${other.name}/`.startsWith(`${name}/`) || name.startsWith(`${other.name}/`));
  if (rival) throwBadArguments(`The program would see both ${rival.path} and ${file.path} as ${name}.`);
  if (attachments.length >= MAX_ATTACHMENTS) throwBadArguments(`A snippet can have ${MAX_ATTACHMENTS} files at most.`);
  code.attachments = [...attachments, { name, ...file }];
}

/** Gives a snippet the files that its options name. Throws `DocumentError`. */
export async function addSnippetFiles(code: Code, options: ListingOption[], context: ParseContext): Promise<void> {
  let attachedBytes = 0;
  for (const { name, value } of options) {
    if (value === undefined) continue;
    if (value === "") throwBadArguments(`The option ${name} needs a file's name.`);
    const { size, ...file } = await context.findSnippetFile(value);
    if (name === "with") {
      attachedBytes += size;
      if (attachedBytes > MAX_ATTACHED_BYTES) throwBadArguments("A snippet's files can have 16 MB at most, all told.");
      attach(code, file, context.file);
    } else {
      if (code.input) throwBadArguments("A snippet takes its input from one file.");
      if (size > MAX_INPUT_BYTES) throwBadArguments(`${file.path} is over 1 MB, which is too much for input.`);
      code.input = file;
    }
  }
}
