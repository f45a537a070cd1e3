import { CannotRunError } from "./cannot-run.ts";

/** Maps relative paths, with forward slashes, to the text of files. */
export type SourceFiles = Map<string, string>;

const MAX_FILES = 100;

/** Splits a txtar archive at its `-- name --` lines. Any text before the first becomes the file `firstName`. */
export function splitArchive(body: string, firstName: string): SourceFiles {
  const [first = "", ...rest] = body.split(/(?<=^|\n)-- ([^\r\n]+) --\r?(?:\n|$)/);
  if (rest.length >= 2 * MAX_FILES)
    throw new CannotRunError("invalid", `An archive may hold ${MAX_FILES} files at most.`);
  const files: SourceFiles = new Map(rest.length === 0 || first.trim() ? [[firstName, first]] : []);
  for (let index = 0; index < rest.length; index += 2) {
    addSourceFile(files, rest[index]?.trim() ?? "", rest[index + 1] ?? "");
  }
  return files;
}

/** Adds a file whose name is safe on the command line of a build, or throws. */
export function addSourceFile(files: SourceFiles, name: string, text: string): void {
  const quoted = JSON.stringify(name.slice(0, 200));
  const isPlain = (part: string) =>
    /^(?![-.]*$|-)[\p{L}\p{N}_.+ -]+(?<![. ])$/u.test(part) && !/^(con|prn|aux|nul|com\d|lpt\d)(\.|$)/i.test(part);
  if (new TextEncoder().encode(name).length > 200 || !name.split("/").every(isPlain)) {
    throw new CannotRunError(
      "invalid",
      `The file name ${quoted} is not allowed. Use a plain relative path, without "..".`,
    );
  }
  const clashes = (other: string) => other === name || other.startsWith(`${name}/`) || name.startsWith(`${other}/`);
  if ([...files.keys()].some(clashes))
    throw new CannotRunError("invalid", `The archive uses the name ${quoted} twice.`);
  files.set(name, text);
}
