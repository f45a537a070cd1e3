import type { Deck } from "./deck.ts";
import type { Group, Poll } from "./nodes.ts";
import { plainText } from "./plain-text.ts";
import { slidesOf } from "./slides.ts";
import { findAll, type NodeTree } from "./walk.ts";

export interface PollSummary extends Poll {
  options: string[];
  slide: number;
}

export function findPolls(tree: NodeTree): (Group & { poll: Poll })[] {
  return findAll(tree, "group").filter((group): group is Group & { poll: Poll } => group.poll !== undefined);
}

/** Returns the text of each of a poll's options. */
export function optionsOf({ children }: Group): string[] {
  const list = children.at(-1);
  return list?.type === "list" ? list.children.map((item) => plainText(item).replace(/\s+/g, " ")) : [];
}

export function listPolls(deck: Deck): PollSummary[] {
  return slidesOf(deck).flatMap(({ body }, slide) =>
    findPolls(body).map((group) => ({ ...group.poll, options: optionsOf(group), slide })),
  );
}
