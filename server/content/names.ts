import { realpathSync } from "node:fs";
import { documentKind } from "../deck/deck.ts";
import { pathInside } from "../util/path-inside.ts";

const backupName = /~$|^#.*#$|\.(bak|orig|rej|save|sw[op])(\.\d+)?$|___jb_\w+___$/i;
/** Matches a name such as `talk.slide.old` or `talk.slide.2`, but not that of an export, such as `talk.slide.pdf`. */
const documentCopyName =
  /\.(slide|article|md)[._ -](?!(.*\.)?(pdf|html?|pptx|png|jpe?g|gif|svg|webp|avif|css|js|mp4|webm)$)/i;

/** Windows drops a last dot or space, takes a colon for a drive or a stream, and has devices in every folder. */
const windowsAlias = /[. ]$|:|^(con|prn|aux|nul|conin\$|conout\$|(com|lpt)[\d¹²³]) *(\.|$)/i;

/** Says whether this is Windows, and it would take the name for something other than a file of that name. */
export function isWindowsAlias(name: string): boolean {
  return process.platform === "win32" && windowsAlias.test(name);
}

/** Dot-files and editors' backups are never served, listed or included. */
export function isPrivateName(name: string): boolean {
  return name.startsWith(".") || backupName.test(name);
}

/** Says whether any name in a path from the root is private. */
export function isPrivatePath(path: string): boolean {
  return path.split("/").some(isPrivateName);
}

/** A document's source holds its notes, so neither it nor a copy of it is sent as a file. */
export function isDocumentSource(name: string): boolean {
  return documentKind(name) !== undefined || documentCopyName.test(name);
}

/** Returns the path at which a server on this folder would offer a file, or undefined when it would not. */
export function servedPath(folder: string, file: string): string | undefined {
  const path = pathInside(folder, file);
  return path === undefined || isPrivatePath(path) ? undefined : path;
}

/** Says whether a server on this folder would offer a file, once symbolic links are resolved. Both must exist. */
export function isServedFrom(folder: string, file: string): boolean {
  return servedPath(realpathSync(folder), realpathSync(file)) !== undefined;
}
