import { isAbsolute, relative, sep } from "node:path";

/**
 * Returns the path from a folder to a file inside it, with `/` between names, or undefined when the file is outside.
 * The folder itself gives "". Only the names are compared, so resolve symbolic links first where they matter.
 */
export function pathInside(folder: string, file: string): string | undefined {
  const path = relative(folder, file);
  const names = path.split(sep);
  // On Windows there is no relative path to another drive, so the result is absolute.
  return isAbsolute(path) || names[0] === ".." ? undefined : names.join("/");
}
