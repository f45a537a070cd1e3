import { readdir, readFile } from "node:fs/promises";
import { basename, join } from "node:path";
import { findAll } from "../../server/deck/walk.ts";
import { parseDocument } from "../../server/parse/document.ts";
import type { Program } from "../../server/sandbox/index.ts";

export interface Snippet {
  file: string;
  program: Program;
}

/** Each file that a `.play` in the folder's documents names, once. */
export async function findSnippets(root: string): Promise<Snippet[]> {
  const read = (path: string) => readFile(join(root, path));
  const documents = (await readdir(root, { recursive: true })).filter((name) => /\.(slide|article)$/.test(name));
  const snippets = new Map<string, Snippet>();
  for (const document of documents.sort()) {
    const deck = await parseDocument(await read(document), { file: document, read });
    for (const { file, program: body, language: lang } of findAll(deck, "code")) {
      if (file && body) snippets.set(file, { file, program: { body, lang, name: basename(file) } });
    }
  }
  return [...snippets.values()];
}
