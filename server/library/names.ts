import { realpathSync } from "node:fs";
import { isAbsolute, relative, sep } from "node:path";
import { documentKind } from "../deck/deck.ts";

const backup = /~$|^#.*#$|\.(bak|orig|rej|save|sw[op])(\.\d+)?$|___jb_\w+___$/i;
/** Such as `talk.slide.old` or `talk.slide.2`. An export such as `talk.slide.pdf` is no copy. */
const copyOfDocument =
  /\.(slide|article|md)[._ -](?!(.*\.)?(pdf|html?|pptx|png|jpe?g|gif|svg|webp|avif|css|js|mp4|webm)$)/i;

/** Windows drops a last dot or space, takes a colon for a drive or a stream, and has devices in every folder. */
const windowsAlias = /[. ]$|:|^(con|prn|aux|nul|conin\$|conout\$|(com|lpt)[\d¹²³]) *(\.|$)/i;

/** Whether the system would take the name for something other than a file of that name. */
export function isAlias(name: string): boolean {
  return process.platform === "win32" && windowsAlias.test(name);
}

/** Never served, listed or included. */
export function isPrivateName(name: string): boolean {
  return name.startsWith(".") || backup.test(name);
}

/** A document's source holds its notes, so neither it nor a copy of it is sent as a file. */
export function holdsSource(name: string): boolean {
  return documentKind(name) !== undefined || copyOfDocument.test(name);
}

/** Whether a file on disk could be fetched from a server on this folder. Both must exist. */
export function isServedFrom(folder: string, file: string): boolean {
  const within = relative(realpathSync(folder), realpathSync(file));
  return !isAbsolute(within) && !within.split(sep).some(isPrivateName);
}
