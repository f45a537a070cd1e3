import { findAll } from "../../deck/walk.ts";
import { createIndexGroup } from "../commands/term-index.ts";
import { createSpecialSection } from "../long/reference-list.ts";
import type { SyntaxExtension } from "../markdown/extension.ts";

const tripled = /\(\(\(([^\s(),][^(),]*)(?:,([^()]+))?\)\)\)/;
const tripledOrMarked = new RegExp(String.raw`${tripled.source}|\(!([^\s(),=][^(),]*)(?:,([^()]+))?\)`);

/**
 * Marks a place for the index with `(((term, subterm)))`, which shows nothing. A long document may also write
 * `(!term, subterm)`, marks the main place with one more `!`, and gets its index without asking for it.
 */
export const indexTerms: SyntaxExtension = {
  name: "index terms",
  trigger: /\(\(\(|\(!/,
  setup(context) {
    const { long } = context;
    if (!long && !context.text.includes("(((")) return {};
    return {
      inline: {
        pattern: long ? tripledOrMarked : tripled,
        opaque: long !== undefined,
        build({ source, groups }) {
          const tidy = (text = "") => (long ? text.replace(/`|\\(?=\W|_)/g, "") : text).replace(/\s+/g, " ").trim();
          const [written, subterm] = [tidy(groups[1] || groups[3]), tidy(groups[2] || groups[4])];
          const isPrimary = long !== undefined && /^!./.test(written);
          const term = isPrimary ? written.slice(1).trim() : written;
          return [
            {
              type: "indexTerm",
              term,
              ...(subterm && { subterm }),
              ...(isPrimary && { isPrimary }),
              range: source.range,
            },
          ];
        },
      },
      transform(deck) {
        if (!long?.isWhole || long.titleBlock?.indexInclude === false || !findAll(deck, "indexTerm")[0]) return;
        if (findAll(deck, "group").some(({ role }) => role === "index")) return;
        const section = createSpecialSection(deck, "index", "Index");
        section.children.push(createIndexGroup(section.range, context));
        deck.children.push(section);
      },
    };
  },
};
