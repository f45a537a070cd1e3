import { sep } from "node:path";
import type { LoadContext } from "../content/load-context.ts";
import { isServedFrom } from "../content/names.ts";
import { openPath } from "../content/open-path.ts";
import { resolveContent } from "../content/resolve.ts";
import { findSiteRoot } from "../content/site-root.ts";
import { findDocuments } from "../content/walk.ts";
import { type Diagnostic, formatDiagnostic } from "../deck/diagnostics.ts";
import { pathInside } from "../util/path-inside.ts";
import { type FlagValues, UsageError } from "./flags/parse.ts";
import type { readingFlags } from "./flags/shared.ts";

/** A document that the command line names, or that is in a folder which it names. */
export interface InputDocument {
  content: LoadContext;
  /** The path from the content root. */
  path: string;
  /** The path as messages give it. */
  displayPath: string;
}

/** Takes the widest root that can be assumed, since a talk may include files from the folders above it. */
function findDefaultRoot(folder: string): string {
  return findSiteRoot(folder) ?? (isServedFrom(".", folder) ? process.cwd() : folder);
}

/** Turns a path from the content root into what someone in the current folder would type. */
export function toDisplayPath(content: LoadContext, path: string): string {
  const absolute = content.files.root.absolute(path);
  return pathInside(".", absolute)?.replaceAll("/", sep) ?? absolute;
}

/** Formats a diagnostic for the terminal, with its file named from the current folder. */
export function formatForTerminal(content: LoadContext, diagnostic: Diagnostic): string {
  return formatDiagnostic({ ...diagnostic, file: toDisplayPath(content, diagnostic.file) });
}

/** Returns the documents that the operands name or hold, each once. */
export async function resolveOperands(
  operands: string[],
  flags: FlagValues<typeof readingFlags>,
): Promise<InputDocument[]> {
  if (operands.length === 0) throw new UsageError("Give a document or a folder. See -help.");
  const targets = operands.map(resolveContent);
  const root = flags.content && resolveContent(flags.content).folder;
  const found = new Map<string, InputDocument>();
  for (const target of targets) {
    const [content, start] = await openPath(target, root || findDefaultRoot(target.folder), flags.plugin);
    for (const path of findDocuments(start, content)) {
      const displayPath = toDisplayPath(content, path);
      if (!found.has(displayPath)) found.set(displayPath, { content, path, displayPath });
    }
  }
  return [...found.values()];
}
