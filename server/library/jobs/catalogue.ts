import { joinPath } from "../../deck/paths.ts";
import { listedFolders } from "../listed.ts";
import type { Desk } from "../workshop.ts";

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
  for (const { folder, documents } of listedFolders(desk.files)) {
    if (folder) paths.push(`${folder}/`);
    for (const path of documents) {
      const head = await desk.head(path);
      if (!head || head.settings.draft) continue;
      paths.push(head.file);
      for (const former of head.header.oldUrls.map(formerPath))
        if (former && !moved.has(former)) moved.set(former, head.file);
    }
  }
  return { paths, moved: Object.fromEntries(moved) };
}
