import type { MarkerBlock } from "../../deck/nodes.ts";
import { type DocumentCommand, rejectExtraWords } from "./command.ts";

function createMarkerCommand(name: string, type: MarkerBlock["type"]): DocumentCommand {
  return {
    name,
    usage: "",
    parse({ words, range }) {
      rejectExtraWords(words);
      return [{ type, range }];
    },
  };
}

export const toc = createMarkerCommand("toc", "contents");
export const pause = createMarkerCommand("pause", "pause");
