import { legacyInline } from "../legacy/inline.ts";
import type { Command } from "./command.ts";

export const caption: Command = {
  name: "caption",
  usage: "TEXT",
  parse: ({ rest, range }) => [{ type: "caption", children: legacyInline(rest), range }],
};
