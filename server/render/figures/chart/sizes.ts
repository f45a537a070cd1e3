import type { Deck } from "../../../deck/deck.ts";
import type { Diagram, Node } from "../../../deck/nodes.ts";
import { inlineText } from "../../../deck/plain-text.ts";
import { slidesOf } from "../../../deck/slides.ts";
import { findAll, walk } from "../../../deck/walk.ts";

/** This is about the height that a slide has under its heading. */
const ROOM = 520;
const [MIN_HEIGHT, MAX_HEIGHT] = [300, 490];
const [TEXT_LINE_HEIGHT, CHARACTERS_PER_LINE, BLOCK_GAP] = [37, 85, 16];

/** Estimates the height of the text that shares a slide with a chart. */
function measureText(chart: Diagram, deck: Deck): number {
  const slides = deck.kind === "talk" ? slidesOf(deck) : [];
  let height = 0;
  walk(slides.find(({ body }) => findAll(body, "diagram").includes(chart))?.body ?? [], (node: Node) => {
    if (node.type !== "paragraph" && node.type !== "caption") return;
    height += BLOCK_GAP + Math.ceil(inlineText(node.children).length / CHARACTERS_PER_LINE) * TEXT_LINE_HEIGHT;
  });
  return height;
}

/**
 * A chart is drawn twice, so that its type is as large in a column or on a phone as across a slide. For the same reason
 * the wide drawing leaves room for the slide's text, and so need not shrink.
 */
export function chooseSizes(chart: Diagram, deck: Deck) {
  const height = Math.max(MIN_HEIGHT, Math.min(MAX_HEIGHT, ROOM - measureText(chart, deck)));
  const width = deck.settings.aspect === "4:3" ? 789 : 1100;
  return { wide: { width, height }, narrow: { width: 530, height: 470 } };
}
