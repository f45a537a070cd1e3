import { documentKind } from "../deck/deck.ts";
import { folderOf, joinPath } from "../deck/paths.ts";
import { splitListingArguments } from "../parse/commands/code.ts";
import { splitWords } from "../parse/commands/command.ts";
import { type PreparedDocument, parseDocument } from "../parse/document.ts";
import { findIncludeCalls } from "../parse/long/includes.ts";
import { type SnapshotItem, snapshotBlocks } from "./snapshot.ts";

/** Describes a `.code`, `.play` or `.diff` command that shows a document's source. Rewriting that source would be visible. */
export interface SourceQuote {
  command: string;
  /** Names the document that has the command. `line` is the command's line in it. */
  quotingFile: string;
  line: number;
  /** Names the document that is shown. Both paths start at the content root. */
  quotedFile: string;
}

/** Finds the commands in a document that show the source of a document. */
export function findSourceQuotes(document: PreparedDocument, quotingFile: string): SourceQuote[] {
  return [...findQuotingCommands(document, quotingFile), ...findQuotingIncludes(document, quotingFile)];
}

/** An include that counts lines, or shows them as code, depends on them just as `.code` does. */
function findQuotingIncludes({ source, syntax }: PreparedDocument, quotingFile: string): SourceQuote[] {
  const calls = syntax === "plain" && source.text.includes("{{") ? findIncludeCalls(source.text.split("\n")) : [];
  return calls.flatMap(({ name, address, isCode, index }) => {
    const quotedFile = joinPath(folderOf(quotingFile), name);
    const command = `.code "${name}" ${address}`;
    return documentKind(quotedFile) && (isCode || address) ? { command, quotingFile, line: index + 1, quotedFile } : [];
  });
}

function findQuotingCommands({ lines }: PreparedDocument, quotingFile: string): SourceQuote[] {
  return lines.flatMap(({ kind, source }) => {
    if (kind !== "command" || !/^\.(code|play|diff)\s/.test(source.text)) return [];
    const [command, ...words] = splitWords(source);
    const isDiff = command?.text === ".diff";
    return (isDiff ? words.slice(0, 2) : [splitListingArguments(words).file]).flatMap((name) => {
      const quotedFile = joinPath(folderOf(quotingFile), name?.text ?? "");
      // A difference stays the same as long as each of its sides does.
      const quoting = isDiff ? `.code ${name?.source.text} ${words[1]?.textAfter.text ?? ""}` : source.text;
      return documentKind(quotedFile)
        ? { command: quoting, quotingFile, line: source.range.start.line, quotedFile }
        : [];
    });
  });
}

/** Returns what a quoting command would show if the quoted document had this text. */
export async function snapshotQuote(
  { command, quotingFile, line, quotedFile }: SourceQuote,
  text: string,
): Promise<SnapshotItem> {
  const { children } = await parseDocument(`---\ndraft: true\n---\n# Title\n\n${command}\n`, {
    // A `.md` file has no commands.
    file: quotingFile.replace(/\.md$/i, ".article"),
    read: () => text,
  });
  const kind = `source that ${quotingFile === quotedFile ? "this line" : `${quotingFile}:${line}`} quotes`;
  const shown = snapshotBlocks(children, false).map((item) => item.text);
  return { line: quotingFile === quotedFile ? line : 1, kind, text: shown.join("\n"), isQuote: true };
}
