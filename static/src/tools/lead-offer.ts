import { create, createButton } from "../dom.ts";
import type { ServerConnection } from "../live/connection.ts";
import type { Slideshow } from "../stage/slideshow.ts";
import { html } from "../stage/state.ts";
import type { PresenterSync } from "../sync/presenter-sync.ts";

/** Tells a presenter that this window moves nobody else, and offers to change that. */
export function offerLead(
  { session, changed }: PresenterSync,
  slideshow: Slideshow,
  connection: ServerConnection,
): void {
  const talkPosition = () => session.state.get("position")?.event;
  const text = create("span");
  const catchUp = createButton("", () => slideshow.set(talkPosition() ?? slideshow.position));
  const title = "The presenter view, the remote and all followers come to this window's slide.";
  const take = createButton("Take the lead", () => session.takeLead(), { class: "primary", title });
  const attributes = { class: "lead-offer", "data-ui": true, "aria-label": "Who leads", hidden: true, lang: "en" };
  const bar = create("aside", attributes, text, catchUp, take);
  document.body.append(bar);

  const draw = () => {
    const isPresenter = connection.rights?.lead ?? html.dataset.static === "notes";
    bar.hidden = !isPresenter || session.part !== "looking";
    if (bar.hidden) return;
    const slide = talkPosition()?.slide ?? slideshow.position.slide;
    text.textContent = session.others.has("slides") ? "Another window leads this talk." : "This window does not lead.";
    catchUp.textContent = `Go to slide ${slide + 1}`;
    catchUp.hidden = slide === slideshow.position.slide;
    bar.classList.toggle("in-use", session.isInUse);
  };
  changed.listen(draw);
  connection.changed.listen(draw);
  connection.messages.listen(({ kind }) => kind === "audience" && draw());
  slideshow.moved.listen(draw);
}
