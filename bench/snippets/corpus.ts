import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { parseDocument } from "../../server/parse/document.ts";
import { extensionFor } from "../../server/protocol/extensions.ts";
import { findRunnableCode } from "../../server/snippets/snippet.ts";
import { listDocuments } from "../support/corpus.ts";
import type { SnippetSubmission } from "./socket.ts";

/** Returns each file that a `.play` command in the folder's documents names, once, as a page would submit it. */
export async function findSnippets(root: string): Promise<SnippetSubmission[]> {
  const read = (path: string) => readFile(join(root, path));
  const snippets = new Map<string, SnippetSubmission>();
  for (const document of listDocuments(root)) {
    const deck = await parseDocument(await read(document), { file: document, read });
    for (const { file, program, language } of findRunnableCode(deck)) {
      if (file) snippets.set(file, { Body: program, Lang: extensionFor(language), Document: document, Snippet: file });
    }
  }
  return [...snippets.values()];
}
