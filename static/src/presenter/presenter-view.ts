import { create, createButton } from "../dom.ts";
import type { ServerConnection } from "../live/connection.ts";
import type { StageContext } from "../stage/commands.ts";
import type { KeyCommand } from "../stage/key-command.ts";
import { createDivider } from "./divider.ts";
import { NotesPane } from "./notes.ts";
import { createPreview } from "./preview.ts";
import { createSlideList } from "./slide-list.ts";
import { TalkTimer } from "./timer.ts";

function createStatus(connection: ServerConnection): HTMLElement {
  const status = create("p", { class: "link-status", role: "status" });
  let followers = 0;
  const describeProblem = () => {
    if (connection.isUnpaired) return "This phone is no longer paired. Press M in the talk to pair it again.";
    if (connection.isOpen || !connection.rights) return "";
    return connection.rights.pair ? "The server is away. Your windows stay in step." : "Connection lost. Trying again…";
  };
  const draw = () => {
    status.textContent = describeProblem() || (followers > 0 ? `${followers} following` : "");
    status.classList.toggle("trouble", describeProblem() !== "");
  };
  connection.changed.listen(draw);
  connection.messages.listen((message) => {
    if (message.kind === "audience") followers = message.followers;
    draw();
  });
  return status;
}

/** Builds the presenter view around the slides, and returns its extra commands. On a narrow screen it is the remote. */
export function openPresenterView({
  slideshow: show,
  layout,
  connection,
  navigation: turning,
}: StageContext): KeyCommand[] {
  const timer = new TalkTimer(show);
  const notes = new NotesPane(show);
  connection.changed.listen(() => connection.isUnpaired && notes.removeAll());
  const buttons = [
    createButton("Back", () => turning.move(-1)),
    createButton("Next", () => turning.move(1), { class: "primary" }),
  ];
  const parts = [
    createDivider(),
    timer.element,
    notes.element,
    createPreview(show, layout),
    createSlideList(show),
    createStatus(connection),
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
