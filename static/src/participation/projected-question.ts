import { create } from "../dom.ts";
import type { Slideshow } from "../stage/slideshow.ts";
import { setText } from "./drawing.ts";
import type { RoomClient } from "./room-client.ts";

/** Longer questions get smaller type. */
const LONG_QUESTION = 120;

/** Covers the slide with the question that the presenter has chosen. A move or Escape takes it away. */
export function showProjectedQuestion(room: RoomClient, slideshow: Slideshow): void {
  const [text, name] = [create("p", { dir: "auto" }), create("p", { class: "asker", dir: "auto" })];
  const card = create("div", {}, create("p", { class: "label", lang: "en" }, "Question"), text, name);
  const overlay = create("div", { class: "projected-question", "data-ui": true, role: "status", hidden: true }, card);
  slideshow.root.append(overlay);
  room.changed.listen(() => {
    const question = room.view.projectedQuestion;
    // Without the server nobody could take the question away.
    overlay.hidden = !question || !room.isConnected;
    setText(text, question?.text ?? "");
    setText(name, question?.name ?? "");
    card.classList.toggle("long", (question?.text.length ?? 0) > LONG_QUESTION);
  });
  const remove = () => overlay.hidden || room.command({ kind: "project-question", question: "" });
  slideshow.navigated.listen(remove);
  addEventListener("keydown", ({ key }) => key === "Escape" && remove());
}
