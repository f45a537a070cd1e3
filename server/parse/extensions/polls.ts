import { createHash } from "node:crypto";
import { DocumentError } from "../../deck/diagnostics.ts";
import type { Block, Group, Inline, ListItem, ListNode } from "../../deck/nodes.ts";
import { inlineText } from "../../deck/plain-text.ts";
import { optionsOf } from "../../deck/polls.ts";
import { joinRanges } from "../../deck/range.ts";
import { findAll, walk } from "../../deck/walk.ts";
import type { SyntaxExtension } from "../markdown/extension.ts";

const MAX_OPTIONS = 26;

/** Removes an item's mark, and tells whether it was `[x]`. The legacy syntax has no task lists, so there it is text. */
export function takeMark(item: ListItem): boolean {
  const { checked } = item;
  delete item.checked;
  const first = item.children[0]?.type === "paragraph" ? item.children[0].children[0] : undefined;
  const mark = checked === undefined && first?.type === "text" && /^\[([ x])\] +/i.exec(first.value);
  if (!mark) return checked === true;
  first.value = first.value.slice(mark[0].length);
  return mark[1] !== " ";
}

function takeAnswers(list: ListNode): number[] {
  return list.children.flatMap((item, index) => (takeMark(item) ? index : []));
}

/** A slip must not show a quiz's answers to the room, so the first list after it loses its marks. */
function hideAnswers(blocks: Block[]): void {
  for (const list of findAll(blocks, "list").slice(0, 1)) takeAnswers(list);
}

function describeFault(next: Block | undefined): string | undefined {
  if (next?.type !== "list") return "There is no list directly below this .poll.";
  const { length } = next.children;
  return length < 2 || length > MAX_OPTIONS ? `A poll has 2 to ${MAX_OPTIONS} options, and not ${length}.` : undefined;
}

class PollBuilder {
  private readonly file: string;
  private readonly usesById = new Map<string, number>();

  constructor(file: string) {
    this.file = file;
  }

  /** Moves each list that follows a `.poll` into that poll. */
  attachLists(blocks: Block[], heading: Inline[]): void {
    for (const [index, block] of blocks.entries()) {
      const isMisspelt = block.type === "problem" && block.diagnostic.hint?.includes("Did you mean .poll?");
      if (isMisspelt) hideAnswers(blocks.slice(index));
      if (block.type !== "group" || block.role !== "poll" || block.poll) continue;
      const [before, next] = [blocks[index - 1], blocks[index + 1]];
      const fault = describeFault(next);
      if (fault) {
        const hint = "Put .poll on the line before the list of options.";
        blocks[index] = new DocumentError("bad-arguments", fault, hint).at(this.file, block.range);
        hideAnswers(blocks.slice(index));
      } else if (next?.type === "list") {
        const asking = block.children[0] ?? before;
        this.fill(block, next, inlineText(asking?.type === "paragraph" ? asking.children : heading));
        blocks.splice(index + 1, 1);
      }
    }
  }

  private fill(group: Group, list: ListNode, question: string): void {
    const answers = takeAnswers(list);
    group.children.push(list);
    group.range = joinRanges(group.range, list.range);
    // The id is public, so it must not depend on the answers.
    const words = JSON.stringify([question, optionsOf(group)]);
    const digest = createHash("sha256").update(words).digest("hex").slice(0, 12);
    const uses = (this.usesById.get(digest) ?? 0) + 1;
    this.usesById.set(digest, uses);
    group.poll = { id: uses > 1 ? `${digest}-${uses}` : digest, question, ...(answers.length > 0 && { answers }) };
  }
}

/** Joins each `.poll` to its list, and moves the marks of a quiz from the list to where no page shows them. */
export const polls: SyntaxExtension = {
  name: "polls",
  trigger: /^\.poll|\[x\]/im,
  inLegacySyntax: true,
  setup: ({ file }) => ({
    transform(deck) {
      const builder = new PollBuilder(file);
      let heading = deck.header.title;
      builder.attachLists(deck.children, heading);
      walk(deck, (node) => {
        if (node.type === "section") heading = node.title;
        if (node.type === "section" || node.type === "group") builder.attachLists(node.children, heading);
      });
    },
  }),
};
