import { pathToFileURL } from "node:url";
import type * as lsp from "vscode-languageserver";
import type { FileRange } from "../check/file-range.ts";
import type { SiteResolver } from "../check/site-resolver.ts";
import type { Range, SourcePosition } from "../deck/range.ts";

// A deck and the protocol both measure columns in UTF-16 units. A deck counts from 1, and the protocol from 0.

function toProtocolPosition({ line, column }: SourcePosition): lsp.Position {
  return { line: line - 1, character: column - 1 };
}

export function toProtocolRange({ start, end }: Range): lsp.Range {
  return { start: toProtocolPosition(start), end: toProtocolPosition(end) };
}

export function toSourcePosition({ line, character }: lsp.Position): Omit<SourcePosition, "offset"> {
  return { line: line + 1, column: character + 1 };
}

export function toProtocolLocation({ file, range }: FileRange, site: SiteResolver): lsp.Location {
  return { uri: pathToFileURL(site.content.files.root.absolute(file)).href, range: toProtocolRange(range) };
}
