// These functions turn the paths that a user gives, in flags or in options, into absolute ones that exist.
import { statSync } from "node:fs";
import { basename, dirname, resolve } from "node:path";
import { documentKind } from "../deck/deck.ts";
import { OptionsError } from "../util/errors.ts";
import { isPrivateName } from "./names.ts";

/** A folder on disk, or one document in it. */
export interface ContentTarget {
  folder: string;
  /** The document's name in the folder. */
  document?: string;
}

function isFolder(path: string): boolean {
  try {
    return statSync(path).isDirectory();
  } catch (error) {
    const denied = (error as NodeJS.ErrnoException).code === "EACCES";
    throw new OptionsError(denied ? `${path} cannot be read: permission denied` : `There is no folder or file ${path}`);
  }
}

/** Throws `OptionsError` unless the path names a folder or a document. */
export function resolveContent(content = "."): ContentTarget {
  const path = resolve(content);
  if (isFolder(content)) return { folder: path };
  if (!documentKind(path)) throw new OptionsError(`${content} is not a folder, nor a .slide, .article or .md file`);
  if (isPrivateName(basename(path))) throw new OptionsError(`${content} is a dot-file, and those are never served`);
  return { folder: dirname(path), document: basename(path) };
}

/** Resolves the folder of `-base`, and throws `OptionsError` when it is not one. */
export function resolveBase(base: string | undefined): string | undefined {
  if (base && !isFolder(base)) throw new OptionsError(`The base ${base} is not a folder`);
  return base ? resolve(base) : undefined;
}
