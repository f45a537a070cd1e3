import { documentKind } from "../../deck/deck.ts";
import { joinPath } from "../../deck/paths.ts";
import type { Desk } from "../workshop.ts";
import { isListedFolder } from "./folder.ts";

/** Someone may start the server in their home folder. */
const MOST_FOLDERS = 10_000;

export interface Catalogue {
  /** Documents but drafts, and folders with a slash at their end. */
  paths: string[];
  /** Former paths from the root, each with the document that has it now. */
  moved: Record<string, string>;
}

function formerPath(oldUrl: string): string | undefined {
  try {
    return joinPath("", decodeURIComponent(new URL(oldUrl, "http://localhost/").pathname));
  } catch {
    return undefined;
  }
}

/** All that listings lead to, nearest the root first. */
export async function catalogue(_: object, desk: Desk): Promise<Catalogue> {
  const paths: string[] = [];
  const moved = new Map<string, string>();
  const waiting = [""];
  const seen = new Set<string | undefined>([undefined]);
  for (const folder of waiting) {
    // Links may lead in a circle.
    const real = desk.files.find(folder)?.realPath;
    if (seen.has(real) || seen.size > MOST_FOLDERS) continue;
    seen.add(real);
    if (folder) paths.push(`${folder}/`);
    const { folders, files } = desk.files.list(folder);
    for (const name of folders.filter(isListedFolder))
      if (name !== "node_modules") waiting.push(joinPath(folder, name));
    for (const name of files.filter(documentKind)) {
      const head = await desk.head(joinPath(folder, name));
      if (!head || head.settings.draft) continue;
      paths.push(head.file);
      for (const former of head.header.oldUrls.map(formerPath))
        if (former && !moved.has(former)) moved.set(former, head.file);
    }
  }
  return { paths, moved: Object.fromEntries(moved) };
}
