import type { Block, ListItem, ListNode } from "../../deck/nodes.ts";
import { MAX_NESTING } from "../limits.ts";
import { Excerpt } from "../text/excerpt.ts";
import { parseLegacyInline } from "./inline.ts";

const bullet = /^([ \t]*)- /;

function bulletIndent(line: Excerpt): number | undefined {
  return bullet.exec(line.text)?.[1]?.replaceAll("\t", "    ").length;
}

/** Parses lines that start with a bullet. A bullet that is indented further starts a list inside the item above. */
export function parseLegacyList(lines: readonly Excerpt[], depth = 1): ListNode {
  const items: Excerpt[][] = [];
  let ownIndent = Number.POSITIVE_INFINITY;
  for (const line of lines) {
    const indent = bulletIndent(line);
    if (indent !== undefined && (indent <= ownIndent || depth >= MAX_NESTING)) {
      ownIndent = indent;
      items.push([line]);
    } else {
      items.at(-1)?.push(line);
    }
  }
  const children = items.map((item) => parseListItem(item, depth));
  return { type: "list", tight: true, children, range: Excerpt.join(lines).range };
}

function parseListItem(lines: Excerpt[], depth: number): ListItem {
  const nested = lines.findIndex((line, index) => index > 0 && bullet.test(line.text));
  const ownLines = nested < 0 ? lines : lines.slice(0, nested);
  const text = Excerpt.join(ownLines.map((line) => line.slice(bullet.exec(line.text)?.[0].length ?? 0).trim()));
  const children: Block[] = [{ type: "paragraph", children: parseLegacyInline(text), range: text.range }];
  if (nested > 0) children.push(parseLegacyList(lines.slice(nested), depth + 1));
  return { type: "listItem", children, range: Excerpt.join(lines).range };
}
