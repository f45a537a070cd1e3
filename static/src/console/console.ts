import { button, create } from "../dom.ts";
import type { Connection } from "../live/connection.ts";
import type { Command, Stage } from "../stage/commands.ts";
import { Clock } from "./clock.ts";
import { createDivider } from "./divider.ts";
import { Notes } from "./notes.ts";
import { createPreview } from "./preview.ts";
import { createSlideList } from "./slide-list.ts";

function createStatus(connection: Connection): HTMLElement {
  const status = create("p", { class: "link-status", role: "status" });
  let followers = 0;
  const trouble = () => {
    if (connection.isUnpaired) return "This phone is no longer paired. Press M in the talk to pair it again.";
    if (connection.isOpen || !connection.rights) return "";
    return connection.rights.pair ? "The server is away. Your windows stay in step." : "Connection lost. Trying again…";
  };
  const draw = () => {
    status.textContent = trouble() || (followers > 0 ? `${followers} following` : "");
    status.classList.toggle("trouble", trouble() !== "");
  };
  connection.changed.listen(draw);
  connection.messages.listen((message) => {
    if (message.kind === "audience") followers = message.followers;
    draw();
  });
  return status;
}

/** Builds the presenter view around the slides. On a narrow screen it is the remote. Gives its further commands. */
export function openConsole({ show, layout, connection, turning }: Stage): Command[] {
  const clock = new Clock(show);
  const notes = new Notes(show);
  connection.changed.listen(() => connection.isUnpaired && notes.forget());
  const buttons = [button("Back", () => turning.turn(-1)), button("Next", () => turning.turn(1), { class: "primary" })];
  const parts = [
    createDivider(),
    clock.element,
    notes.element,
    createPreview(show, layout),
    createSlideList(show),
    createStatus(connection),
    create("div", { class: "remote" }, ...buttons),
  ];
  document.body.append(create("section", { class: "console", "data-ui": true, "aria-label": "Presenter" }, ...parts));
  const group = "Presenter view";
  return [
    { group, label: "Start or pause the timer", keys: ["T"], run: () => clock.toggle() },
    { group, label: "Larger notes", keys: ["+", "="], repeats: true, run: () => notes.resize(1) },
    { group, label: "Smaller notes", keys: ["-"], repeats: true, run: () => notes.resize(-1) },
  ];
}
