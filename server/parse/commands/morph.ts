import { type DocumentCommand, rejectExtraWords } from "./command.ts";

/** Leaves an empty group. The `morphs` extension fills it once the code on both sides has been parsed. */
export const morph: DocumentCommand = {
  name: "morph",
  usage: "",
  parse({ words, range }) {
    rejectExtraWords(words);
    return [{ type: "group", role: "morph", children: [], range }];
  },
};
