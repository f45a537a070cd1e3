import {
  accessSync,
  closeSync,
  constants,
  existsSync,
  fstatSync,
  openSync,
  readdirSync,
  readSync,
  realpathSync,
  type Stats,
  statSync,
} from "node:fs";
import { join, sep } from "node:path";
import { documentKind, extensionOf } from "../deck/deck.ts";
import { DocumentError } from "../deck/diagnostics.ts";
import { folderOf, foldersAbove, joinPath, nameOf } from "../deck/paths.ts";
import { pathInside } from "../util/path-inside.ts";
import { isDocumentSource, isPrivateName, isPrivatePath, isWindowsAlias } from "./names.ts";

/** No larger file is read whole. */
export const MAX_FILE_BYTES = 16 * 1024 * 1024;

/** Such a path has one spelling, and is already as `join` would write it. */
const plainPath = sep === "/" ? /^\w[\w.+-]*(?:\/\w[\w.+-]*)*$/ : /^\w[\w+-]*(?:\.\w+)?$/;

export interface LocatedFile {
  /** The path from the root after symbolic links are resolved. */
  realPath: string;
  stats: Stats;
}

function throwForbidden(message: string, hint?: string): never {
  throw new DocumentError("forbidden-file", message, hint);
}

function throwOutsideRoot(path: string): never {
  throwForbidden(`${path} lies outside the content root.`, "To widen the root, give -content a folder that holds it.");
}

/** Words the system's error anew, because its own message would show a visitor where the root is. */
function toDocumentError(path: string, error: unknown): DocumentError {
  if (error instanceof DocumentError) return error;
  const { code = "" } = error as NodeJS.ErrnoException;
  if (["ENOENT", "ENOTDIR", "ENAMETOOLONG", "ELOOP", "EINVAL", "ERR_INVALID_ARG_VALUE"].includes(code)) {
    return new DocumentError("missing-file", `There is no file ${path}.`);
  }
  return new DocumentError(
    "unreadable-file",
    `${path} cannot be read: ${code === "EACCES" ? "permission denied" : code}.`,
  );
}

/**
 * Gives safe access to the served folder, and all reading of content goes through it. Paths run from the folder, with
 * `/` between names. Whatever is outside, private or unreadable is refused with a `DocumentError`.
 */
export class ContentRoot {
  readonly folder: string;
  private readonly prefix: string;

  constructor(folder: string) {
    this.folder = folder;
    this.prefix = join(folder, "_").slice(0, -1);
  }

  /**
   * Returns the path on disk. An accented letter can be one character or two, and a name saved on a Mac often differs
   * in this from the name as typed, so both spellings are tried.
   */
  absolute(path: string): string {
    if (plainPath.test(path)) return this.prefix + path;
    const written = join(this.folder, path);
    if (path.normalize("NFC") === path.normalize("NFD") || existsSync(written)) return written;
    let found = this.folder;
    for (const name of path.split("/")) {
      const spellings = [name, name.normalize("NFC"), name.normalize("NFD")].map((each) => join(found, each));
      const existing = spellings.find((file) => existsSync(file));
      if (!existing) return written;
      found = existing;
    }
    return found;
  }

  /** Says whether `read` gives other bytes for this absolute path than the disk has, as for a file open in an editor. */
  isUnsaved(_file: string): boolean {
    return false;
  }

  /** Throws when the names in a path rule it out, without looking at the disk. */
  checkNames(path: string): void {
    const names = path.split(/[/\\]/);
    if (names.includes("..")) throwOutsideRoot(path);
    if (names.some(isPrivateName)) throwForbidden(`${path} is a dot-file or a backup, which is never shown.`);
    if (names.some(isWindowsAlias)) throwForbidden(`${path} is no name that a file can have on Windows.`);
  }

  /** Finds a file or folder, and throws when it is missing or may not be shown. */
  locate(path: string): LocatedFile {
    this.checkNames(path);
    try {
      const real = realpathSync.native(this.absolute(path));
      // If a link is on the way, the root is resolved each time, since a deployment may point it at a new release.
      const realPath =
        real === this.prefix + path
          ? path
          : (pathInside(realpathSync.native(this.folder), real) ?? throwOutsideRoot(path));
      if (realPath !== path && isPrivatePath(realPath))
        throwForbidden(`${path} leads to a dot-file or a backup, which is never shown.`);
      if (this.hasShortName(realPath)) throw new DocumentError("missing-file", `There is no file ${path}.`);
      const stats = statSync(real);
      if (!stats.isDirectory()) checkFile(path, realPath, stats);
      return { realPath, stats };
    } catch (error) {
      throw toDocumentError(path, error);
    }
  }

  /**
   * NTFS and FAT also know `talk.slide` as `TALK~1.SLI`. On Windows the real path has the long name, but not where Linux
   * has mounted such a drive. A folder lists only long names, which is how the two are told apart.
   */
  private hasShortName(realPath: string): boolean {
    if (!realPath.includes("~")) return false;
    const isShort = (path: string) =>
      /~\d/.test(nameOf(path)) && !readdirSync(this.absolute(folderOf(path))).includes(nameOf(path));
    return [realPath, ...foldersAbove(realPath)].some(isShort);
  }

  /** Does the same as `locate`, but returns undefined where that throws. */
  find(path: string): LocatedFile | undefined {
    try {
      this.checkNames(path);
      // Many of the files that are looked for are missing, and an exception costs more than asking first.
      return existsSync(this.absolute(path)) ? this.locate(path) : undefined;
    } catch {
      return undefined;
    }
  }

  /** Throws if the system denies us the file or folder, or a folder on the way to it. A missing one passes. */
  checkPermitted(path: string): void {
    const { R_OK, X_OK } = constants;
    let reached = "";
    for (const name of ["", ...path.split("/")]) {
      reached = joinPath(reached, name);
      const found = this.find(reached);
      if (!found) return;
      const needs = (reached === path ? R_OK : 0) | (found.stats.isDirectory() ? X_OK : 0);
      try {
        accessSync(this.absolute(found.realPath), needs);
      } catch (error) {
        if ((error as NodeJS.ErrnoException).code !== "ENOENT") throw toDocumentError(reached || "The root", error);
      }
    }
  }

  /** Reads a file, or with `maxBytes` only its start. */
  read(path: string, maxBytes?: number): Buffer {
    const { realPath, stats } = this.locate(path);
    if (stats.isDirectory()) {
      this.checkPermitted(path);
      throw new DocumentError("unreadable-file", `${path || "The root"} is a folder.`);
    }
    try {
      return readStart(path, this.absolute(realPath), maxBytes);
    } catch (error) {
      throw toDocumentError(path, error);
    }
  }
}

function checkFile(path: string, realPath: string, stats: Stats): void {
  if (!stats.isFile()) throw new DocumentError("unreadable-file", `${path} is not an ordinary file.`);
  // A recording is named after its document, but holds none of its text.
  if (extensionOf(realPath) === "recording") return;
  // Under another name or syntax, a document's notes would pass for text.
  const syntaxOf = (file: string) => documentKind(file) && /\.md$/i.test(file);
  if (isDocumentSource(nameOf(realPath)) && (!documentKind(realPath) || syntaxOf(realPath) !== syntaxOf(path))) {
    throwForbidden(`${path} is a copy of a document or a link to one, which would show its notes.`);
  }
}

function readStart(path: string, file: string, maxBytes: number | undefined): Buffer {
  // If the file has become a pipe since it was checked, opening it must not wait for a writer.
  const descriptor = openSync(file, constants.O_RDONLY | constants.O_NONBLOCK);
  try {
    const size = Math.min(fstatSync(descriptor).size, maxBytes ?? Number.POSITIVE_INFINITY);
    if (size > MAX_FILE_BYTES) {
      throw new DocumentError("unreadable-file", `${path} is larger than ${MAX_FILE_BYTES / 1024 / 1024} MB.`);
    }
    const bytes = Buffer.allocUnsafe(size);
    let filled = 0;
    for (let count = 1; count > 0 && filled < size; filled += count) {
      count = readSync(descriptor, bytes, filled, size - filled, filled);
    }
    return bytes.subarray(0, filled);
  } finally {
    closeSync(descriptor);
  }
}
