import { extensionFor } from "../../protocol/extensions.ts";
import type { Snippet } from "../../snippets/snippet.ts";
import type { RunSubmission } from "./submission.ts";

function hasExpectedFiles({ attachments = [] }: Snippet, expected: Record<string, unknown>): boolean {
  return (
    attachments.length === Object.keys(expected).length &&
    attachments.every(({ name, path }) => expected[name] === path)
  );
}

function findMostAlike(snippets: Snippet[], program: string): Snippet | undefined {
  const lines = new Set(program.split("\n").filter((line) => line.trim()));
  const counts = snippets.map((snippet) => snippet.program.split("\n").filter((line) => lines.has(line)).length);
  return snippets[counts.indexOf(Math.max(...counts))];
}

/** Finds the snippet, among a document's, that a submission is a run of. The program may have been edited. */
export function matchSnippet(snippets: readonly Snippet[], submission: RunSubmission): Snippet | undefined {
  const { program, file, language, with: expected = {} } = submission;
  const isUnedited = (snippet: Snippet) => snippet.program === program;
  const isSameKind = (snippet: Snippet) =>
    snippet.file === file && extensionFor(snippet.language) === extensionFor(language);
  const sameKind = snippets.filter(isSameKind);
  const sameFiles = sameKind.filter((snippet) => hasExpectedFiles(snippet, expected));
  return (
    sameFiles.find(isUnedited) ??
    (submission.with && sameFiles[0]) ??
    sameKind.find(isUnedited) ??
    snippets.find(isUnedited) ??
    findMostAlike(sameKind, program)
  );
}
