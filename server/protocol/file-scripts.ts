// A page at `file://` can load scripts and nothing else, so there a snippet's files come as scripts.

/** Each script adds its file to the object of this name, by its path, compressed with gzip and encoded as Base64. */
export const FILES_GLOBAL = "presentFiles";

/** Returns the path in a static site of the script that holds a file. */
export function fileScriptPath(path: string): string {
  return `-/files/${path}.js`;
}
