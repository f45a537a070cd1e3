import { badArguments, type Command, parseSize, required } from "./command.ts";

export const video: Command = {
  name: "video",
  usage: "URL TYPE [HEIGHT WIDTH]",
  parse({ words: [urlWord, typeWord, ...size], range }) {
    const url = required(urlWord, "URL").text;
    const mediaType = required(typeWord, "type, such as video/mp4,").text;
    if (/^(\d+|_)$/.test(mediaType)) badArguments("The type, such as video/mp4, comes before the size.");
    return [{ type: "video", url, mediaType, ...parseSize(size), range }];
  },
};
