import { createHash } from "node:crypto";
import type { ContentRoot } from "../content/content-root.ts";
import type { Deck } from "../deck/deck.ts";
import { DocumentError } from "../deck/diagnostics.ts";
import type { Attachment, Code } from "../deck/nodes.ts";
import { folderOf, nameOf, relativePath } from "../deck/paths.ts";
import { findAll, findIncludedCode } from "../deck/walk.ts";
import type { ExerciseTests } from "../protocol/exercises/types.ts";
import { extensionFor } from "../protocol/extensions.ts";
import { findRuntime } from "../protocol/runtimes.ts";
import type { Program } from "../sandbox/types.ts";

export interface Snippet {
  program: string;
  language?: string;
  /** The path from the content root. It is absent for a snippet in a code fence. */
  file?: string;
  attachments?: Attachment[];
  /** Only the starter of an exercise has this. */
  exercise?: { id?: string; tests: ExerciseTests };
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

/** Names a snippet in a message, with the document and the line that show it. */
export function describeLocation(code: RunnableCode, deck: Deck): string {
  const document = code.range.file ?? findIncludedCode(deck).get(code) ?? deck.file;
  const name = code.file ? relativePath(folderOf(document), code.file) : "the snippet";
  return `${document}:${code.range.start.line}: ${name}`;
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
      if (!isGo) return [];
      const { exercise, program, file = "" } = snippet;
      // Only the imports matter here, and with the tests as a further file, those of both count.
      const body = exercise
        ? `-- ${nameOf(file)} --\n${program}\n-- exercise_test.go --\n${exercise.tests.text}`
        : program;
      return [{ ...toSandboxProgram(snippet, document, root), body }];
    } catch (error) {
      if (error instanceof DocumentError) return [];
      throw error;
    }
  });
}
