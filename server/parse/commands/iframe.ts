import { type Command, parseSize, required } from "./command.ts";

export const iframe: Command = {
  name: "iframe",
  usage: "URL [HEIGHT WIDTH]",
  parse: ({ words: [url, ...size], range }) => [
    { type: "frame", url: required(url, "URL").text, ...parseSize(size), range },
  ],
};
