import { extensionOf } from "../../deck/deck.ts";
import { folderOf, foldersAbove, joinPath } from "../../deck/paths.ts";
import type { ToolFiles } from "../dialects/reader.ts";
import { startsWithTitleBlock } from "../header/front-matter.ts";
import { MAX_INCLUDED_DOCUMENTS } from "../limits.ts";
import { findIncludeCalls } from "./includes.ts";

/** Only a text with something that reads differently in a book is worth the search for one. */
export const mayBeChapter =
  /^[ \t]*(?:<\{\{|\{\{[\w./-]+\.\w+\}\})|\(!!?[\p{L}`]|\[@[^\]\n]+\](?![([:])|(?<!\])\(#\p{L}|<<\d+>>|\s\^\[|^!---|^Table: /mu;

/** A folder with more `.md` files than this is a collection of notes, and reading them all for each would be slow. */
const MAX_CANDIDATES = 100;
const START_BYTES = 64;

function findHeadingAbove(lines: readonly string[], index: number): string | undefined {
  const above = lines.slice(0, index).findLast((line) => line.trim()) ?? "";
  return /^[.-]?#+[ \t]+([^{]+)/.exec(above)?.[1]?.trim();
}

export interface FoundBook {
  file: string;
  /** Holds the heading that stands directly above the include, if one does. */
  heading?: string;
}

function findInclude(book: string, text: string, chapter: string, files: ToolFiles): FoundBook | undefined {
  const texts = new Map([[book, text]]);
  for (const [file, content] of texts) {
    const lines = content.split("\n");
    for (const { name, isCode, index } of findIncludeCalls(lines)) {
      for (const path of isCode ? [] : [file, book].map((from) => joinPath(folderOf(from), name))) {
        if (path === chapter) return { file: book, heading: findHeadingAbove(lines, index) };
        if (!texts.has(path) && texts.size < MAX_INCLUDED_DOCUMENTS) texts.set(path, files.read(path) ?? "");
      }
    }
  }
  return undefined;
}

/** Finds the document that includes a file with `{{FILE}}`, in that file's folder or one above it. */
export function findBook(chapter: string, files: ToolFiles): FoundBook | undefined {
  for (const folder of [...foldersAbove(chapter), ""]) {
    const names = files.list(folder).files.filter((name) => extensionOf(name) === "md");
    for (const path of names.length > MAX_CANDIDATES ? [] : names.map((name) => joinPath(folder, name)).sort()) {
      // A title block starts with a percent sign, so the start of a file rules most of them out.
      if (path === chapter || !/%|^\s*$/.test(files.read(path, START_BYTES) ?? "")) continue;
      const text = files.read(path) ?? "";
      const found = startsWithTitleBlock(text) && findInclude(path, text, chapter, files);
      if (found) return found;
    }
  }
  return undefined;
}
