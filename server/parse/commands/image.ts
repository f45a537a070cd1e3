import type { Image } from "../../deck/nodes.ts";
import { type Command, parseSize, required } from "./command.ts";

export const image: Command = {
  name: "image",
  usage: 'URL [HEIGHT WIDTH] ["ALTERNATIVE TEXT"]',
  parse({ words: [url, ...rest], range }) {
    const alt = rest.at(-1)?.quoted ? rest.pop() : undefined;
    const picture: Image = { type: "image", url: required(url, "URL").text, ...parseSize(rest), range };
    if (alt) picture.alt = alt.text;
    return [{ type: "figure", children: [picture], range }];
  },
};
