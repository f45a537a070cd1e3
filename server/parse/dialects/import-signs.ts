// These tests are cheap, so that an ordinary `.md` file need not load the code that looks for its importers.
import { foldersAbove, joinPath } from "../../deck/paths.ts";
import type { ToolFiles } from "./reader.ts";

interface FileInFolder {
  file: string;
  toolFiles?: ToolFiles;
}

/** Slidev's usual entry may import any text, and may hide it. */
export function mayBeImported({ file, toolFiles }: FileInFolder): boolean {
  return [...foldersAbove(file), ""].some((folder) => toolFiles?.read(joinPath(folder, "slides.md")) !== undefined);
}

/** Tells whether a Slidev deck could make a draft of a file by hiding its import. With notes, any deck could. */
export function mayBeHiddenImport(text: string, options: FileInFolder): boolean {
  return /-->|(hide|disabled):/.test(text) || mayBeImported(options);
}
