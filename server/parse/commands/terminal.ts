import { extensionOf } from "../../deck/deck.ts";
import { type DocumentCommand, rejectExtraWords, requireWord } from "./command.ts";

export const terminal: DocumentCommand = {
  name: "terminal",
  usage: "FILE",
  async parse({ words, range }, context) {
    const name = requireWord(words[0], "file name");
    rejectExtraWords(words.slice(1));
    const file = await context.read(name.text);
    context.reportProgress(file.text.length);
    if (extensionOf(file.path).toLowerCase() === "cast") {
      return [await (await import("../terminal/cast.ts")).createCastListing(file, range, context.reportProgress)];
    }
    return [(await import("../terminal/session.ts")).createSession(file, range)];
  },
};
