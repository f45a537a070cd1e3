import type { LoadContext } from "../content/load-context.ts";
import type { Deck } from "../deck/deck.ts";
import { findExercises } from "../deck/exercises.ts";
import { extensionFor } from "../protocol/extensions.ts";
import { findRuntime } from "../protocol/runtimes.ts";
import type { Program } from "../sandbox/types.ts";
import { createImportChecker } from "../snippets/packages/unmet-imports.ts";
import { RecordingError } from "../snippets/recording-format.ts";
import { readRecordings, reviewRecordings } from "../snippets/recordings.ts";
import { findRunnableCode, listGoPrograms, type RunnableCode } from "../snippets/snippet.ts";
import { runsFromDisk } from "./snippet-files.ts";

interface Destination {
  isOneFile?: boolean;
  /** This is absent where Go's compiler is not shipped. */
  go?: { canBuild(program: Program): boolean };
}

function findUnrecorded(deck: Deck, { files }: LoadContext): RunnableCode[] {
  try {
    return reviewRecordings(deck, readRecordings(deck.file, files)).missing;
  } catch (error) {
    // Rendering the page has reported the damaged file.
    if (error instanceof RecordingError) return findRunnableCode(deck);
    throw error;
  }
}

/** Names each snippet that will neither run nor replay without the server. One HTML file can load no other file. */
export function describeDeadSnippets(deck: Deck, content: LoadContext, { isOneFile = false, go }: Destination = {}) {
  const explainImports = createImportChecker(deck, content);
  const hasRuntime = (code: RunnableCode) => {
    const runtime = findRuntime(code.language);
    if (runtime === "go") return listGoPrograms([code], deck.file, content.files.root).some((one) => go?.canBuild(one));
    return isOneFile ? runsFromDisk(code.language) : runtime !== undefined;
  };
  const snippets = findRunnableCode(deck).length > 0 ? findUnrecorded(deck, content) : [];
  return [...new Set([...snippets, ...findExercises(deck)])].flatMap((code) => {
    const { file, language, range } = code;
    const cause = hasRuntime(code) ? explainImports(code) : "";
    if (cause === undefined) return [];
    if (code.exercise)
      return {
        line: range.start.line,
        message: `The exercise ${file} cannot be run or checked there. ${cause}`.trimEnd(),
      };
    const subject = file ?? `The ${extensionFor(language)} snippet`;
    const message = `${subject} will not run there, and has no recording. Make one with present record. ${cause}`;
    return { line: range.start.line, message: message.trimEnd() };
  });
}
