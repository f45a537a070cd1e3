import { readFileSync } from "node:fs";
import { ContentRoot } from "../content/content-root.ts";
import { mediaTypeOf } from "../content/media-types.ts";
import { isDocumentSource } from "../content/names.ts";
import { assetFolders } from "../pages/assets.ts";
import type { PageContext } from "../pages/page-context.ts";
import { ASSETS } from "./offline-page.ts";

export interface Resource {
  bytes: Buffer;
  type: string;
}

function readFromRoot(root: ContentRoot, path: string): Resource | undefined {
  const found = root.find(path);
  if (!found?.stats.isFile() || isDocumentSource(found.realPath)) return undefined;
  const bytes = readFileSync(root.absolute(found.realPath));
  return { bytes, type: mediaTypeOf(path, bytes) };
}

/** Reads the file that the server would send for a path, from either the content or the built-in assets. */
export function readResource(path: string, { content, options }: PageContext): Resource | undefined {
  if (!path.startsWith(ASSETS)) return readFromRoot(content.files.root, path);
  const roots = assetFolders(options.base).map((folder) => new ContentRoot(folder));
  return roots.map((root) => readFromRoot(root, path.slice(ASSETS.length))).find(Boolean);
}
