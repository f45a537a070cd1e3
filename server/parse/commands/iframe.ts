import { type DocumentCommand, parseSize, requireWord } from "./command.ts";

export const iframe: DocumentCommand = {
  name: "iframe",
  usage: "URL [HEIGHT WIDTH]",
  parse: ({ words: [url, ...size], range }) => [
    { type: "frame", url: requireWord(url, "URL").text, ...parseSize(size), range },
  ],
};
