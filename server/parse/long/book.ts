import { extensionOf } from "../../deck/deck.ts";
import { folderOf, foldersAbove, joinPath } from "../../deck/paths.ts";
import type { ToolFiles } from "../dialects/reader.ts";
import { startsWithTitleBlock } from "../header/front-matter.ts";
import { MAX_INCLUDED_DOCUMENTS } from "../limits.ts";
import { findIncludeCalls } from "./includes.ts";

/** Only a text with something that reads differently in a book is worth the search for one. */
export const mayBeChapter =
  /^[ \t]*<?\{\{[^\s{}]+\}\}|\(!!?[\p{L}`]|\[@[^\]\n]+\](?![([:])|(?<!\])\(#\p{L}|<<\d+>>|\s\^\[|^!---|^Table: /mu;

/** A folder with more `.md` files than this is a collection of notes, and reading them all for each would be slow. */
const MAX_CANDIDATES = 100;

function includesFile(book: string, text: string, chapter: string, files: ToolFiles): boolean {
  const texts = new Map([[book, text]]);
  for (const [file, content] of texts) {
    for (const { name, isCode } of findIncludeCalls(content.split("\n"))) {
      for (const path of isCode ? [] : [file, book].map((from) => joinPath(folderOf(from), name))) {
        if (path === chapter) return true;
        if (!texts.has(path) && texts.size < MAX_INCLUDED_DOCUMENTS) texts.set(path, files.read(path) ?? "");
      }
    }
  }
  return false;
}

/** Finds the document that includes a file with `{{FILE}}`, in that file's folder or one above it. */
export function findBook(chapter: string, files: ToolFiles): string | undefined {
  for (const folder of [...foldersAbove(chapter), ""]) {
    const names = files.list(folder).files.filter((name) => extensionOf(name) === "md");
    for (const path of names.length > MAX_CANDIDATES ? [] : names.map((name) => joinPath(folder, name)).sort()) {
      const text = path === chapter ? "" : (files.read(path) ?? "");
      if (startsWithTitleBlock(text) && includesFile(path, text, chapter, files)) return path;
    }
  }
  return undefined;
}
