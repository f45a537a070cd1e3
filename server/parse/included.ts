import { documentKind } from "../deck/deck.ts";
import { Mistake, messageOf } from "../deck/diagnostics.ts";
import { folderOf, joinPath } from "../deck/paths.ts";
import { cleanText, type Input } from "../decode.ts";
import type { IncludedFile, Reader } from "./context.ts";
import { prepareDocument } from "./prepare.ts";

export async function readBeside(document: string, name: string, read: Reader | undefined) {
  const path = joinPath(folderOf(document), name.replaceAll("\\", "/"));
  if (!read) throw new Mistake("missing-file", `${name} cannot be read: the document was parsed with no reader.`);
  try {
    const input = await read(path);
    if (input !== undefined) return { path, input };
  } catch (error) {
    if (error instanceof Mistake) throw error;
    const isMissing = error instanceof Error && "code" in error && error.code === "ENOENT";
    if (!isMissing) throw new Mistake("unreadable-file", `${name} cannot be read: ${messageOf(error)}`);
  }
  throw new Mistake("missing-file", `There is no file ${path}.`);
}

export function refuseDraft(path: string): never {
  throw new Mistake("forbidden-file", `${path} is a draft, which only a draft may quote or include.`);
}

/** A file's text as a document may show it. Another document loses its notes. */
export async function quotable(path: string, input: Input, quoterIsDraft: boolean): Promise<IncludedFile> {
  const text = cleanText(input);
  if (text.includes("\0")) throw new Mistake("unreadable-file", `${path} is not a text file.`);
  if (!documentKind(path)) return { path, text };
  const { configuration, lines } = await prepareDocument(text, path);
  if (configuration.settings.draft && !quoterIsDraft) refuseDraft(path);
  const noteLines = new Set(lines.filter(({ kind }) => kind === "note").map(({ source }) => source.range.start.line));
  const kept = text.split("\n").map((line, index) => (noteLines.has(index + 1) ? "" : line));
  return { path, text: kept.join("\n"), noteLines };
}
