import type { Position } from "vscode-languageserver";
import type { SiteResolver } from "../check/site-resolver.ts";
import type { DocumentCommand } from "../parse/commands/command.ts";

/** The file that a question is about. */
export interface RequestContext {
  site: SiteResolver;
  /** From the content root. */
  path: string;
  /** With `\n` for every line end. */
  text: string;
  /** Ours, then those of plugins. */
  commands: readonly DocumentCommand[];
  /** The cursor. It is at the start for a question about the whole file. */
  position: Position;
}
