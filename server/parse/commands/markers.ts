import type { Marker } from "../../deck/nodes.ts";
import { type Command, refuseExtra } from "./command.ts";

function marker(name: string, type: Marker["type"]): Command {
  return {
    name,
    usage: "",
    parse({ words, range }) {
      refuseExtra(words);
      return [{ type, range }];
    },
  };
}

export const toc = marker("toc", "contents");
export const pause = marker("pause", "pause");
