import type { LinkNode } from "../../deck/nodes.ts";
import { parseLegacyFonts } from "../legacy/fonts.ts";
import { createUrlLabel } from "../legacy/inline.ts";
import { type DocumentCommand, requireWord } from "./command.ts";

export const link: DocumentCommand = {
  name: "link",
  usage: "URL [LABEL]",
  parse({ words, argumentText: rest, range }) {
    const url = requireWord(words[0], "URL");
    const children = url.textAfter.text
      ? parseLegacyFonts(url.textAfter)
      : [createUrlLabel(url.source.locateInner(url.text))];
    const anchor: LinkNode = { type: "link", url: url.text, children, range: rest.range };
    return [{ type: "paragraph", attributes: { class: "link" }, children: [anchor], range }];
  },
};
