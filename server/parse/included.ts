import { createHash } from "node:crypto";
import { type Deck, documentKind } from "../deck/deck.ts";
import { DocumentError } from "../deck/diagnostics.ts";
import { folderOf, joinPath } from "../deck/paths.ts";
import type { Range } from "../deck/range.ts";
import { subsections } from "../deck/walk.ts";
import { decodeAndNormalize } from "../util/decode.ts";
import { messageOf } from "../util/errors.ts";
import type { IncludedFile } from "./context.ts";
import type { SourceLine } from "./lines.ts";
import type { DocumentOptions, ParseState } from "./state.ts";

/** Lists the numbers of the lines from each `.poll` to the next heading. */
function findPollLines(lines: readonly SourceLine[]): Set<number> {
  let isInPoll = false;
  const inPolls = lines.filter(({ kind, source }) => {
    isInPoll = kind !== "heading" && (isInPoll || (kind === "command" && /^\.poll\b/.test(source.text)));
    return isInPoll;
  });
  return new Set(inPolls.map(({ source }) => source.range.start.line));
}

/** Reads a text file for a command to show. A document's notes, skipped slides and right answers are blanked out. */
export async function readIncludedFile(name: string, state: ParseState): Promise<IncludedFile> {
  const { path, input } = await readRelative(name, state.options);
  const text = decodeAndNormalize(input);
  if (text.includes("\0")) throw new DocumentError("unreadable-file", `${path} is not a text file.`);
  if (!documentKind(path)) return { path, text };
  const { resolved, lines, dialect } = await state.includes.prepare(text, path);
  if (resolved.settings.draft) assertMayUseDraft(path, state);
  const noteLines = dialect
    ? await findPrivateLines(text, path, state)
    : new Set(
        lines
          .filter(({ kind, isSkipped }) => kind === "note" || isSkipped)
          .map(({ source }) => source.range.start.line),
      );
  const pollLines = findPollLines(lines);
  const kept = text.split("\n").map((line, index) => {
    if (noteLines.has(index + 1)) return "";
    return pollLines.has(index + 1) ? line.replace(/^(\s*(?:[-*+]|\d+[.)])\s+)\[x\]/i, "$1[ ]") : line;
  });
  return { path, text: kept.join("\n"), noteLines };
}

/** Returns the numbers of the lines that hold the notes and the hidden slides of another tool's deck. */
async function findPrivateLines(text: string, path: string, state: ParseState): Promise<Set<number>> {
  const { deck, hiddenRanges } = await state.includes.parse(text, path);
  const notes = subsections(deck).flatMap((section) => (section.file ? [] : section.notes));
  const linesOf = ({ start, end }: Range) =>
    Array.from({ length: end.line - start.line + 1 }, (_, at) => start.line + at);
  return new Set([...notes.map(({ range }) => range), ...hiddenRanges].flatMap(linesOf));
}

/** Parses the document that an `.include` command names. */
export async function parseIncludedDocument(name: string, state: ParseState): Promise<Deck> {
  const { path, input } = await readRelative(name, state.options);
  const { deck } = await state.includes.parse(input, path);
  if (deck.settings.draft) assertMayUseDraft(path, state);
  if (deck.solutionFiles) state.deck.solutionFiles = [...(state.deck.solutionFiles ?? []), ...deck.solutionFiles];
  return deck;
}

/** Without a reader, as when a document is only formatted, the file is taken to be empty. */
export async function findSnippetFile(name: string, { options }: ParseState) {
  const path = resolveName(name, options.file);
  if (documentKind(path)) {
    throw new DocumentError("forbidden-file", `${path} is a document, whose speaker notes a snippet must not get.`);
  }
  const bytes = Buffer.from(options.read ? (await readRelative(name, options)).input : "");
  return { path, digest: digestSnippetFile(bytes), size: bytes.length };
}

/** Git may change a text's line ends on checkout, which must not outdate a recording. */
export function digestSnippetFile(bytes: Buffer): string {
  const stable = bytes.includes(0) ? bytes : Buffer.from(bytes.toString("latin1").replaceAll("\r\n", "\n"), "latin1");
  return createHash("sha256").update(stable).digest("hex");
}

function resolveName(name: string, document: string): string {
  return joinPath(folderOf(document), name.replaceAll("\\", "/"));
}

async function readRelative(name: string, { file, read }: DocumentOptions) {
  const path = resolveName(name, file);
  if (!read) throw new DocumentError("missing-file", `${name} cannot be read: the document was parsed with no reader.`);
  try {
    const input = await read(path);
    if (input !== undefined) return { path, input };
  } catch (error) {
    if (error instanceof DocumentError) throw error;
    const isMissing = error instanceof Error && "code" in error && error.code === "ENOENT";
    if (!isMissing) throw new DocumentError("unreadable-file", `${name} cannot be read: ${messageOf(error)}`);
  }
  throw new DocumentError("missing-file", `There is no file ${path}.`);
}

function assertMayUseDraft(path: string, { resolved }: ParseState): void {
  if (resolved.settings.draft) return;
  throw new DocumentError("forbidden-file", `${path} is a draft, which only a draft may quote or include.`);
}
