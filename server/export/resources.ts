import { ContentRoot, MAX_FILE_BYTES } from "../content/content-root.ts";
import { mediaTypeOf, SNIFFED_BYTES } from "../content/media-types.ts";
import { isDocumentSource } from "../content/names.ts";
import { assetFolders } from "../pages/assets.ts";
import type { PageContext } from "../pages/page-context.ts";
import { readRange } from "../util/read-file.ts";
import { ASSETS } from "./offline-page.ts";

/** A file that a page uses. It may be larger than the memory. */
export interface Resource {
  /** The path on disk. */
  file: string;
  size: number;
  type: string;
}

function findInRoot(root: ContentRoot, path: string): Resource | undefined {
  const found = root.find(path);
  if (!found?.stats.isFile() || isDocumentSource(found.realPath)) return undefined;
  const type = mediaTypeOf(path, root.read(path, SNIFFED_BYTES));
  return { file: root.absolute(found.realPath), size: found.stats.size, type };
}

/**
 * Finds the file that the server would send for a path, in either the content or the built-in assets. Throws if it is
 * there but cannot be read.
 */
export function findResource(path: string, { content, options }: PageContext): Resource | undefined {
  if (!path.startsWith(ASSETS)) return findInRoot(content.files.root, path);
  const roots = assetFolders(options.base).map((folder) => new ContentRoot(folder));
  return roots.map((root) => findInRoot(root, path.slice(ASSETS.length))).find(Boolean);
}

/** Reads a whole file, such as a stylesheet. Returns undefined if it is too large to hold. */
export function readResource({ file, size }: Resource): Buffer | undefined {
  return size > MAX_FILE_BYTES ? undefined : readRange(file, 0, size);
}

/** Reads a stylesheet or script by its path. The text is empty if the file is missing or too large. */
export function readResourceText(path: string, context: PageContext): string {
  const resource = findResource(path, context);
  return (resource && readResource(resource)?.toString()) ?? "";
}

/** Says that the URLs in a page, stylesheet or drawing were not looked for. */
export function describeUnsearchedFile(path: string): string {
  return `${path} is larger than ${MAX_FILE_BYTES / 1024 / 1024} MB, so the URLs in it are left as they are.`;
}
