import type { Card } from "../render/cards.ts";
import { type Overview, Shelf } from "../render/shelf.ts";
import { datedCard, isListed, listedFolders } from "./listed.ts";
import { TrackedFiles } from "./tracked-files.ts";
import type { Desk } from "./workshop.ts";

/** How many folders, and how many documents, the front page may look at. Each is a file to check while it is cached. */
const reaches = { none: 0, near: 25, far: 600 };

export type Reach = keyof typeof reaches;

/** The overview of a library that is small enough to be had from its headers, with no index. Otherwise undefined. */
export async function survey(reach: Reach, desk: Desk): Promise<Overview | undefined> {
  // Apart from the desk's, so that a walk that is given up leaves the page with nothing more to check.
  const walked = new TrackedFiles(desk.files.root);
  const paths: string[] = [];
  let folders = 0;
  for (const { documents } of reach === "none" ? [] : listedFolders(walked)) {
    if (++folders > reaches[reach] || paths.length + documents.length > reaches[reach]) return undefined;
    paths.push(...documents);
  }
  if (folders === 0) return undefined;
  for (const [file, stamp] of walked.stamps) if (!desk.files.stamps.has(file)) desk.files.stamps.set(file, stamp);

  const cards: Card[] = [];
  for (const path of paths) {
    const head = await desk.head(path);
    if (head && isListed(head)) cards.push(datedCard(head, desk.files));
  }
  return new Shelf(cards).overview();
}
