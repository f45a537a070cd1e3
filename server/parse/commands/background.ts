import { type Command, required } from "./command.ts";

export const background: Command = {
  name: "background",
  usage: "URL",
  // A background always covers the slide, so sizes after the URL say nothing.
  parse({ words: [url], outline }) {
    outline.setBackground(required(url, "URL").text);
    return [];
  },
};
