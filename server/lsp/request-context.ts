import type { Position } from "vscode-languageserver";
import type { SiteResolver } from "../check/site-resolver.ts";
import type { DocumentCommand } from "../parse/commands/command.ts";

/** What a request's handler gets: the file, the cursor, and the site around them. */
export interface RequestContext {
  site: SiteResolver;
  /** The file's path from the content root. */
  path: string;
  /** The file's text, with `\n` for every line end. */
  text: string;
  /** The built-in document commands, followed by those of plugins. */
  commands: readonly DocumentCommand[];
  /** The cursor's position, or the start of the file for a request about the whole file. */
  position: Position;
}
