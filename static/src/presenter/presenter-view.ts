import { create, createButton } from "../dom.ts";
import type { StageContext } from "../stage/commands.ts";
import type { KeyCommand } from "../stage/key-command.ts";
import type { PresenterSync } from "../sync/presenter-sync.ts";
import { createDivider } from "./divider.ts";
import { NotesPane } from "./notes.ts";
import { createPreview } from "./preview.ts";
import { createSlideList } from "./slide-list.ts";
import { createStatus } from "./status.ts";
import { TalkTimer } from "./timer.ts";

/** Builds the presenter view around the slides, and returns its extra commands. On a narrow screen it is the remote. */
export function openPresenterView(stage: StageContext, sync: PresenterSync): KeyCommand[] {
  const { slideshow, layout, connection, navigation } = stage;
  const timer = new TalkTimer(slideshow, sync.session);
  const notes = new NotesPane(slideshow);
  connection.changed.listen(() => connection.isUnpaired && notes.removeAll());
  const buttons = [
    createButton("Back", () => navigation.move(-1)),
    createButton("Next", () => navigation.move(1), { class: "primary" }),
  ];
  const parts = [
    createDivider(),
    timer.element,
    notes.element,
    createPreview(slideshow, layout),
    createSlideList(slideshow),
    createStatus(connection, sync),
    create("div", { class: "remote" }, ...buttons),
  ];
  document.body.append(create("section", { class: "console", "data-ui": true, "aria-label": "Presenter" }, ...parts));
  const group = "Presenter view";
  return [
    { group, label: "Start or pause the timer", keys: ["T"], run: () => timer.toggle() },
    { group, label: "Larger notes", keys: ["+", "="], repeats: true, run: () => notes.resize(1) },
    { group, label: "Smaller notes", keys: ["-"], repeats: true, run: () => notes.resize(-1) },
  ];
}
