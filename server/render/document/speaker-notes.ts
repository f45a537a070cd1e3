import type { Slide } from "../../deck/slides.ts";
import { findAll } from "../../deck/walk.ts";
import { element } from "../html/elements.ts";
import type { DeckRenderer } from "./renderer.ts";

/** Renders a slide's notes. If one stands after a pause, each says how many pauses come before it. */
export function speakerNotesHtml({ notes, body }: Slide, renderer: DeckRenderer): string {
  const pauses = findAll(body, "pause");
  const counts = notes.map(({ range }) => pauses.filter((pause) => pause.range.start.line < range.start.line).length);
  const html = counts.some((count) => count > 0)
    ? notes.map((note, index) => element("div", { "data-pauses": counts[index] }, renderer.node(note))).join("")
    : renderer.blocks(notes);
  return element("div", { class: "notes", hidden: true }, html);
}
