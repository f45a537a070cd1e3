import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { parseDocument } from "../../server/parse/document.ts";
import { extensionFor, findRunnableCode } from "../../server/snippets/snippet.ts";
import { documentsIn } from "../support/corpus.ts";
import type { Submission } from "./socket.ts";

/** Each file that a `.play` in the folder's documents names, once, as a page would send it. */
export async function findSnippets(root: string): Promise<Submission[]> {
  const read = (path: string) => readFile(join(root, path));
  const snippets = new Map<string, Submission>();
  for (const document of documentsIn(root)) {
    const deck = await parseDocument(await read(document), { file: document, read });
    for (const { file, program, language } of findRunnableCode(deck)) {
      if (file) snippets.set(file, { Body: program, Lang: extensionFor(language), Document: document, Snippet: file });
    }
  }
  return [...snippets.values()];
}
