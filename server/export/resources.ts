import { readFileSync } from "node:fs";
import { assetFolders } from "../library/assets.ts";
import { ContentRoot } from "../library/content-root.ts";
import { assetType, isPlainText } from "../library/media-types.ts";
import { holdsSource } from "../library/names.ts";
import type { Desk } from "../library/workshop.ts";
import { ASSETS } from "./offline-page.ts";

export interface Resource {
  bytes: Buffer;
  type: string;
}

function read(root: ContentRoot, path: string): Resource | undefined {
  const found = root.find(path);
  if (!found?.stats.isFile() || holdsSource(found.realPath)) return undefined;
  const bytes = readFileSync(root.absolute(found.realPath));
  return { bytes, type: isPlainText(path, bytes.subarray(0, 512)) ? "text/plain; charset=utf-8" : assetType(path) };
}

/** The file that the server would send for a path from the root, be it the author's or ours. */
export function resourceAt(path: string, desk: Desk): Resource | undefined {
  if (!path.startsWith(ASSETS)) return read(desk.files.root, path);
  const roots = assetFolders(desk.options.base).map((folder) => new ContentRoot(folder));
  return roots.map((root) => read(root, path.slice(ASSETS.length))).find(Boolean);
}
