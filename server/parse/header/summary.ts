import type { Inline } from "../../deck/nodes.ts";
import { parseLegacyBlock } from "../legacy/blocks.ts";
import type { SourceLine } from "../lines.ts";

/** Returns the first paragraph of a legacy body. It serves as the summary when the header gives none. */
export function findFirstParagraph(body: readonly SourceLine[]): Inline[] {
  for (let index = 0; index < body.length; index++) {
    if (body[index]?.kind !== "text") continue;
    const { block, end } = parseLegacyBlock(body, index);
    if (block.type === "paragraph") return block.children;
    index = end - 1;
  }
  return [];
}
