import { create } from "../dom.ts";
import type { KeyCommand } from "../stage/key-command.ts";
import { openDialog } from "./dialog.ts";

const keyNames: Record<string, string> = {
  ArrowLeft: "←",
  ArrowRight: "→",
  ArrowUp: "↑",
  ArrowDown: "↓",
  PageUp: "PgUp",
  PageDown: "PgDn",
  Escape: "Esc",
};

/** The help also lists these keys, which are handled outside the table of commands. */
const extraKeys: Pick<KeyCommand, "label" | "keys" | "group">[] = [
  { group: "Move", label: "Go to a slide by number", keys: ["0–9"] },
  { group: "Code", label: "Run, while editing", keys: ["Shift+Enter"] },
  { group: "Code", label: "Leave the editor", keys: ["Escape"] },
];

export function openHelp(commands: readonly KeyCommand[]): void {
  const rows = [...commands, ...extraKeys];
  const groups = [...new Set(rows.map(({ group }) => group))].map((name) => {
    const entries = rows
      .filter(({ group }) => group === name)
      .map(({ label, keys }) => {
        const keyCaps = keys.map((key) => create("kbd", {}, keyNames[key] ?? key));
        return create("div", {}, create("dt", {}, label), create("dd", {}, ...keyCaps));
      });
    return create("section", {}, create("h3", { class: "label" }, name), create("dl", {}, ...entries));
  });
  openDialog("help", "Keys", [create("div", { class: "groups", tabindex: 0 }, ...groups)], ["H", "?"]);
}
