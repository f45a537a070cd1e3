import { createHash } from "node:crypto";
import type { ContentRoot } from "../content/content-root.ts";
import type { Deck } from "../deck/deck.ts";
import { DocumentError } from "../deck/diagnostics.ts";
import type { Attachment, Code } from "../deck/nodes.ts";
import { folderOf, nameOf } from "../deck/paths.ts";
import { findAll } from "../deck/walk.ts";
import { extensionFor } from "../protocol/extensions.ts";
import { findRuntime } from "../protocol/runtimes.ts";
import type { Program } from "../sandbox/types.ts";

export interface Snippet {
  program: string;
  language?: string;
  /** The path from the content root. It is absent for a snippet in a code fence. */
  file?: string;
  attachments?: Attachment[];
}

/** Says which language a snippet is in and which file it comes from. */
export type SnippetOrigin = Omit<Snippet, "program">;

export type RunnableCode = Code & Snippet;

export function originOf({ language, file, attachments }: Snippet): SnippetOrigin {
  return { language, file, attachments };
}

export function findRunnableCode(deck: Deck): RunnableCode[] {
  return findAll(deck, "code").filter((code): code is RunnableCode => code.program !== undefined);
}

/** The digest is of the UTF-16 code units, since in UTF-8 all lone surrogates would be alike. */
export function programDigest(program: string): string {
  return createHash("sha256").update(program, "utf16le").digest("base64");
}

/**
 * Returns what the sandbox takes. A prebuild, a Run and a recording all use this, so they build the same thing. Throws
 * `DocumentError` if an attachment cannot be read.
 */
export function toSandboxProgram(snippet: Snippet, document: string | undefined, root: ContentRoot): Program {
  const { program, language, file, attachments } = snippet;
  const folder = (path: string | undefined) => (path === undefined ? undefined : root.absolute(folderOf(path)));
  return {
    body: program,
    lang: extensionFor(language),
    name: file && nameOf(file),
    attachments: attachments?.map(({ name, path }) => ({ name, base64: root.read(path).toString("base64") })),
    folders: { document: folder(document), snippet: folder(file) },
  };
}

/** Returns the Go programs among a document's snippets, without those whose files have gone. */
export function listGoPrograms(snippets: readonly Snippet[], document: string, root: ContentRoot): Program[] {
  return snippets.flatMap((snippet) => {
    try {
      const isGo = findRuntime(snippet.language) === "go" && !snippet.program.startsWith("#!");
      return isGo ? [toSandboxProgram(snippet, document, root)] : [];
    } catch (error) {
      if (error instanceof DocumentError) return [];
      throw error;
    }
  });
}
