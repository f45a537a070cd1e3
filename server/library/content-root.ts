import {
  accessSync,
  closeSync,
  constants,
  existsSync,
  fstatSync,
  openSync,
  readSync,
  realpathSync,
  type Stats,
  statSync,
} from "node:fs";
import { isAbsolute, join, relative, sep } from "node:path";
import { documentKind, extensionOf } from "../deck/deck.ts";
import { DocumentError } from "../deck/diagnostics.ts";
import { joinPath, nameOf } from "../deck/paths.ts";
import { holdsSource, isAlias, isPrivateName } from "./names.ts";

const LARGEST_FILE_BYTES = 16 * 1024 * 1024;

export interface Located {
  /** From the root, once links are resolved. */
  realPath: string;
  stats: Stats;
}

function forbidden(message: string, hint?: string): never {
  throw new DocumentError("forbidden-file", message, hint);
}

function outside(path: string): never {
  forbidden(`${path} lies outside the content root.`, "To widen the root, give -content a folder that holds it.");
}

/** The system's own message would show where the root is. */
function explain(path: string, error: unknown): DocumentError {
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

/** The one way to the files of the served folder. Paths run from it, with `/` between names. Throws `Mistake`s. */
export class ContentRoot {
  private readonly folder: string;

  constructor(folder: string) {
    this.folder = folder;
  }

  /** An accent may be one character or two, and a name that was saved on a Mac often differs so from what is typed. */
  absolute(path: string): string {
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

  /** Whether the path may name content at all, judged without the disk. */
  checkNames(path: string): void {
    const names = path.split(/[/\\]/);
    if (names.includes("..")) outside(path);
    if (names.some(isPrivateName)) forbidden(`${path} is a dot-file or a backup, which is never shown.`);
    if (names.some(isAlias)) forbidden(`${path} is no name that a file can have on Windows.`);
  }

  locate(path: string): Located {
    this.checkNames(path);
    try {
      // The root is resolved each time, since a deployment may point a link at a new release.
      const real = realpathSync.native(this.absolute(path));
      const fromRoot = relative(realpathSync.native(this.folder), real);
      const names = fromRoot.split(sep);
      if (isAbsolute(fromRoot) || names[0] === "..") outside(path);
      if (names.some(isPrivateName)) forbidden(`${path} leads to a dot-file or a backup, which is never shown.`);
      const [realPath, stats] = [names.join("/"), statSync(real)];
      if (!stats.isDirectory()) checkFile(path, realPath, stats);
      return { realPath, stats };
    } catch (error) {
      throw explain(path, error);
    }
  }

  /** Undefined for whatever may not be shown. */
  find(path: string): Located | undefined {
    try {
      return this.locate(path);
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
        if ((error as NodeJS.ErrnoException).code !== "ENOENT") throw explain(reached || "The root", error);
      }
    }
  }

  /** With `mostBytes`, only the file's start. */
  read(path: string, mostBytes?: number): Buffer {
    const { realPath, stats } = this.locate(path);
    if (stats.isDirectory()) {
      this.checkPermitted(path);
      throw new DocumentError("unreadable-file", `${path || "The root"} is a folder.`);
    }
    try {
      return readStart(path, this.absolute(realPath), mostBytes);
    } catch (error) {
      throw explain(path, error);
    }
  }
}

function checkFile(path: string, realPath: string, stats: Stats): void {
  if (!stats.isFile()) throw new DocumentError("unreadable-file", `${path} is not an ordinary file.`);
  // A recording is named after its document, but holds none of its text.
  if (extensionOf(realPath) === "recording") return;
  // Under another name or syntax, a document's notes would pass for text.
  const syntaxOf = (file: string) => documentKind(file) && /\.md$/i.test(file);
  if (holdsSource(nameOf(realPath)) && (!documentKind(realPath) || syntaxOf(realPath) !== syntaxOf(path))) {
    forbidden(`${path} is a copy of a document or a link to one, which would show its notes.`);
  }
}

function readStart(path: string, file: string, mostBytes: number | undefined): Buffer {
  // Should it have become a pipe meanwhile, this does not wait for a writer.
  const descriptor = openSync(file, constants.O_RDONLY | constants.O_NONBLOCK);
  try {
    const size = Math.min(fstatSync(descriptor).size, mostBytes ?? Number.POSITIVE_INFINITY);
    if (size > LARGEST_FILE_BYTES) {
      throw new DocumentError("unreadable-file", `${path} is larger than ${LARGEST_FILE_BYTES / 1024 / 1024} MB.`);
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
