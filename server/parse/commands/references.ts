import { Mistake } from "../../deck/diagnostics.ts";
import type { Group, Inline, Paragraph, Work } from "../../deck/nodes.ts";
import type { Range } from "../../deck/range.ts";
import { findAll, replaceNode } from "../../deck/walk.ts";
import { type Command, refuseExtra } from "./command.ts";

function entry(key: string, { title, by, year, url }: Work, range: Range): Paragraph {
  const text = (value: string): Inline => ({ type: "text", value, range });
  const italic: Inline = { type: "font", font: "italic", children: [text(title)], range };
  const lead = [by, year && `(${year})`].filter(Boolean).join(" ");
  const children = [
    text(lead && `${lead}. `),
    url ? { type: "link" as const, url, children: [italic], range } : italic,
  ];
  return { type: "paragraph", attributes: { id: `ref-${key}` }, children, range };
}

/** Lists the works of the `references` setting, and those that included documents cite. */
export const references: Command = {
  name: "references",
  usage: "",
  parse({ words, range }, { file, settings, later }) {
    refuseExtra(words);
    const group: Group = { type: "group", role: "references", children: [], range };
    later((deck) => {
      const cited = findAll(deck, "citation").map(({ key, work }) => [key, work] as const);
      const works = [...new Map([...cited, ...Object.entries(settings.references)])];
      const order = ({ by, year, title }: Work) => `${by ?? title} ${year ?? ""}`;
      works.sort(([, a], [, b]) => order(a).localeCompare(order(b), "en"));
      group.children = works.map(([key, work]) => entry(key, work, range));
      if (works.length > 0) return;
      const hint = "Give them in the references setting.";
      replaceNode(group, new Mistake("unknown-reference", "There are no references to list.", hint).at(file, range));
    });
    return [group];
  },
};
