import { extensionOf } from "../deck/deck.ts";
import { readRange } from "../util/read-file.ts";
import type { TrackedFiles } from "./tracked-files.ts";

/** An export that holds notes or a draft, and is not a page, has this text near its end, where no reader shows it. */
export const PRIVATE_EXPORT_MARK = "%present: private export\n";
const SNIFFED_BYTES = 4096;
/** An exported page says the same in the attributes of its `html` element. */
const privatePage = /<html\b(?=[^>]*\sdata-static=)[^>]*\s(data-static="notes"|data-draft=)/;

export function mayBeExport(path: string): boolean {
  return ["html", "htm", "pdf", "pptx", "mm", "xml"].includes(extensionOf(path)) || /-\d+\.png$/i.test(path);
}

/** Says whether a file was written by `present export` or `present build`, with notes or a draft in it. */
export function isPrivateExport(path: string, files: TrackedFiles): boolean {
  const found = mayBeExport(path) ? files.find(path) : undefined;
  if (!found?.stats.isFile()) return false;
  try {
    if (extensionOf(path).startsWith("htm"))
      return privatePage.test(files.read(path, SNIFFED_BYTES).toString("latin1"));
    const start = Math.max(0, found.stats.size - SNIFFED_BYTES);
    return readRange(files.root.absolute(found.realPath), start, SNIFFED_BYTES).includes(PRIVATE_EXPORT_MARK);
  } catch {
    // What cannot be read cannot be sent either.
    return false;
  }
}
