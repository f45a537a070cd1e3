import { type DocumentCommand, requireWord } from "./command.ts";

export const background: DocumentCommand = {
  name: "background",
  usage: "URL",
  // A background always covers the slide, so sizes after the URL are ignored.
  parse({ words: [url], outline }) {
    outline.setBackground(requireWord(url, "URL").text);
    return [];
  },
};
