import { parseLegacyInline } from "../legacy/inline.ts";
import type { DocumentCommand } from "./command.ts";

export const caption: DocumentCommand = {
  name: "caption",
  usage: "TEXT",
  parse: ({ argumentText: rest, range }) => [{ type: "caption", children: parseLegacyInline(rest), range }],
};
