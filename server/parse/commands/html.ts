import { type DocumentCommand, rejectExtraWords, requireWord } from "./command.ts";

export const html: DocumentCommand = {
  name: "html",
  usage: "FILE",
  async parse({ words: [name, ...extra], range }, context) {
    rejectExtraWords(extra);
    const { text } = await context.read(requireWord(name, "file name").text);
    return [{ type: "html", value: text, range }];
  },
};
