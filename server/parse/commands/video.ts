import { type DocumentCommand, parseSize, requireWord, throwBadArguments } from "./command.ts";

export const video: DocumentCommand = {
  name: "video",
  usage: "URL TYPE [HEIGHT WIDTH]",
  parse({ words: [urlWord, typeWord, ...size], range }) {
    const url = requireWord(urlWord, "URL").text;
    const mediaType = requireWord(typeWord, "type, such as video/mp4,").text;
    if (/^(\d+|_)$/.test(mediaType)) throwBadArguments("The type, such as video/mp4, comes before the size.");
    return [{ type: "video", url, mediaType, ...parseSize(size), range }];
  },
};
