import { pathToFileURL } from "node:url";
import type * as lsp from "vscode-languageserver";
import type { Place } from "../check/finding.ts";
import type { SiteResolver } from "../check/site.ts";
import type { Range, SourcePosition } from "../deck/range.ts";

// Both count UTF-16 units. We count from 1, and the protocol from 0.

function protocolPosition({ line, column }: SourcePosition): lsp.Position {
  return { line: line - 1, character: column - 1 };
}

export function protocolRange({ start, end }: Range): lsp.Range {
  return { start: protocolPosition(start), end: protocolPosition(end) };
}

export function ourPosition({ line, character }: lsp.Position): Omit<SourcePosition, "offset"> {
  return { line: line + 1, column: character + 1 };
}

export function locationOf({ file, range }: Place, site: SiteResolver): lsp.Location {
  return { uri: pathToFileURL(site.content.files.root.absolute(file)).href, range: protocolRange(range) };
}
