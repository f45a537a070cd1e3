import { create, createButton, setAttributes } from "../dom.ts";
import type { CodeVersion, EditConflict } from "./page-edits.ts";

export interface VersionActions {
  choose(version: CodeVersion): void;
  /** Called when the user closes the bar, and so settles on the version that is showing. */
  settle(): void;
  onToggled(): void;
}

const messages: Record<EditConflict, string> = {
  file: "These lines have changed in the file.",
  presenter: "The presenter has edited this code.",
};

function labelOf(version: CodeVersion, all: CodeVersion[]): string {
  if (version.source !== "edit") return version.source === "file" ? "File" : "Presenter's edit";
  if (all.filter(({ source }) => source === "edit").length === 1) return "Your edit";
  const time = new Date(version.time);
  const isToday = time.toDateString() === new Date().toDateString();
  return `Edit of ${time.toLocaleString([], isToday ? { timeStyle: "medium" } : { dateStyle: "medium", timeStyle: "short" })}`;
}

/** Offers a snippet's versions under its code. It opens by itself when something has changed under an edit. */
export class VersionBar {
  readonly element = create("div", {
    class: "code-versions",
    role: "group",
    "aria-label": "Versions",
    "data-ui": true,
  });
  /** Opens the bar. It shows only when there is a version that the user cannot see. */
  readonly opener = createButton("Versions", () => this.setOpen(true), { class: "on-demand" });
  private readonly actions: VersionActions;
  private readonly message = create("span", { role: "status" });
  private readonly choices = create("span", { class: "choices" });
  private versions: CodeVersion[] = [];
  private conflict: EditConflict | undefined;
  /** True or false once the user has opened, used or closed the bar. Until then, it is open during a conflict. */
  private isWanted: boolean | undefined;

  constructor(actions: VersionActions) {
    this.actions = actions;
    const done = () => {
      actions.settle();
      this.setOpen(false);
    };
    this.element.append(this.message, this.choices, createButton("Done", done, { title: "Keep what is showing" }));
  }

  draw(versions: CodeVersion[], shown: string, conflict: EditConflict | undefined): void {
    if (versions.length < 2 || (conflict && conflict !== this.conflict && !this.isWanted)) this.isWanted = undefined;
    this.versions = versions;
    this.conflict = conflict;
    const isOpen = versions.length > 1 && (this.isWanted ?? conflict !== undefined);
    this.element.hidden = !isOpen;
    this.opener.hidden = isOpen || versions.every(({ source, text }) => source === "file" || text === shown);
    // The reason stays while the user compares the versions, so that the buttons do not move.
    const message = !isOpen ? "" : conflict ? messages[conflict] : this.message.textContent || "Versions of this code";
    if (message !== this.message.textContent) this.message.textContent = message;
    if (!isOpen) return;

    // The buttons are reused, so that the one that was pressed keeps the focus.
    while (this.choices.children.length > versions.length) this.choices.lastChild?.remove();
    for (const [index, version] of versions.entries()) {
      const button =
        this.choices.children[index] ?? this.choices.appendChild(createButton("", () => this.choose(index)));
      button.textContent = labelOf(version, versions);
      setAttributes(button, { "aria-pressed": String(version.text === shown) });
    }
  }

  private choose(index: number): void {
    const version = this.versions[index];
    this.isWanted = true;
    if (version) this.actions.choose(version);
  }

  private setOpen(isOpen: boolean): void {
    this.isWanted = isOpen;
    this.actions.onToggled();
  }
}
