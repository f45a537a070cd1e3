import type { Image } from "../../deck/nodes.ts";
import { type DocumentCommand, parseSize, requireWord } from "./command.ts";

export const image: DocumentCommand = {
  name: "image",
  usage: 'URL [HEIGHT WIDTH] ["ALTERNATIVE TEXT"]',
  parse({ words: [url, ...rest], range }) {
    const alt = rest.at(-1)?.quoted ? rest.pop() : undefined;
    const node: Image = { type: "image", url: requireWord(url, "URL").text, ...parseSize(rest), range };
    if (alt) node.alt = alt.text;
    return [{ type: "figure", children: [node], range }];
  },
};
