import type { Link } from "../../deck/nodes.ts";
import { legacyFonts } from "../legacy/fonts.ts";
import { bareAddress } from "../legacy/inline.ts";
import { type Command, required } from "./command.ts";

export const link: Command = {
  name: "link",
  usage: "URL [LABEL]",
  parse({ words, rest, range }) {
    const url = required(words[0], "URL");
    const children = url.rest.text ? legacyFonts(url.rest) : [bareAddress(url.source.inner(url.text))];
    const anchor: Link = { type: "link", url: url.text, children, range: rest.range };
    return [{ type: "paragraph", attributes: { class: "link" }, children: [anchor], range }];
  },
};
