import type { DefinitionDescription, DefinitionTerm } from "../../deck/nodes.ts";
import type { SyntaxExtension } from "../markdown/extension.ts";
import { Excerpt } from "../text/excerpt.ts";

const term = String.raw`(?![#>\s]|\x60{3}|~~~|[-*+~:] |\d+[.)] |<[a-zA-Z/!]).+`;

/** Reads a term followed by lines that start with `~ `. In a `.md` file, `: ` works too. */
export const definitionLists: SyntaxExtension = {
  name: "definition lists",
  trigger: /[~:] (?<=^\s*[~:] )/m,
  setup(context) {
    // Outside `.md` files, a line that starts with a colon is a speaker note.
    const marker = context.syntax === "plain" ? " {0,2}[~:] +" : " {0,2}~ +";
    // A paragraph may start with a tilde, as in "~ 5 ms", so only a colon counts after a blank line.
    const gap = context.syntax === "plain" ? String.raw`\n(?:\n(?=: ))?` : String.raw`\n`;
    const entry = String.raw`${term}(?:${gap}${marker}\S.*(?:\n {2,}\S.*)*)+`;
    const definitionStart = new RegExp(`^${marker}`);
    return {
      block: {
        pattern: new RegExp(String.raw`${entry}(?:\n{1,2}${entry})*`),
        build({ source }) {
          const parts: { type: "term" | "definition"; lines: Excerpt[] }[] = [];
          for (const line of source.lines().filter(({ text }) => text)) {
            const mark = definitionStart.exec(line.text)?.[0];
            if (!mark && line.text.startsWith(" ")) parts.at(-1)?.lines.push(line.trim());
            else parts.push({ type: mark ? "definition" : "term", lines: [line.slice(mark?.length ?? 0).trim()] });
          }
          const children = parts.map(({ type, lines }): DefinitionTerm | DefinitionDescription => {
            const text = Excerpt.join(lines);
            return { type, children: context.parseInline(text), range: text.range };
          });
          return [{ type: "definitionList", children, range: source.range }];
        },
      },
    };
  },
};
