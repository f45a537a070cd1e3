import { relative } from "node:path";
import { resolveBase, resolveContent } from "../http/options.ts";
import { documentsAt } from "../library/documents-at.ts";
import { isServedFrom } from "../library/names.ts";
import { openPath } from "../library/open-path.ts";
import { siteRootOf } from "../library/site-root.ts";
import type { Desk } from "../library/workshop.ts";
import { type Flags, UsageError, type Values } from "./flags.ts";
import { pluginFlag } from "./shared-flags.ts";

/** Shared by the commands that read documents. */
export const readingFlags = {
  content: {
    kind: "text",
    value: "FOLDER",
    help: "The content root (default: that of present.toml, or else the current folder)",
  },
  plugin: pluginFlag,
} as const satisfies Flags;

export interface NamedDocument {
  desk: Desk;
  /** From the content root. */
  path: string;
  /** As messages name it: from the current folder. */
  shown: string;
}

/** As wide as can be assumed, since a talk may include files from the folders above it. */
function defaultRoot(folder: string): string {
  return siteRootOf(folder) ?? (isServedFrom(".", folder) ? process.cwd() : folder);
}

/** A path from the content root, as someone in the current folder would type it. */
export function shownPath(desk: Desk, path: string): string {
  const absolute = desk.files.root.absolute(path);
  const fromHere = relative(".", absolute);
  return fromHere.startsWith("..") ? absolute : fromHere;
}

/** The documents that the operands name or hold, each once. */
export async function namedDocuments(operands: string[], values: Values<typeof readingFlags> & { base?: string }) {
  if (operands.length === 0) throw new UsageError("Give a document or a folder. See -help.");
  const targets = operands.map(resolveContent);
  const root = values.content && resolveContent(values.content).folder;
  const base = resolveBase(values.base);
  const found = new Map<string, NamedDocument>();
  for (const target of targets) {
    const [desk, start] = await openPath(target, root || defaultRoot(target.folder), values.plugin, base);
    for (const path of documentsAt(start, desk.files)) {
      const shown = shownPath(desk, path);
      if (!found.has(shown)) found.set(shown, { desk, path, shown });
    }
  }
  return [...found.values()];
}
