import type { LoadContext } from "../content/load-context.ts";
import type { Deck } from "../deck/deck.ts";
import { extensionFor } from "../protocol/extensions.ts";
import { findRuntime } from "../protocol/runtimes.ts";
import { RecordingError } from "../snippets/recording-format.ts";
import { readRecordings, reviewRecordings } from "../snippets/recordings.ts";
import { findRunnableCode, type RunnableCode } from "../snippets/snippet.ts";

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
export function describeDeadSnippets(deck: Deck, content: LoadContext, { isOneFile = false } = {}) {
  const canRun = ({ language, attachments }: RunnableCode) =>
    isOneFile
      ? /^(javascript|sql)$/.test(findRuntime(language) ?? "") && !attachments
      : findRuntime(language) !== undefined;
  const snippets = findRunnableCode(deck).every(canRun) ? [] : findUnrecorded(deck, content);
  return snippets
    .filter((code) => !canRun(code))
    .map(({ file, language, range }) => ({
      line: range.start.line,
      message: `${file ?? `The ${extensionFor(language)} snippet`} will not run there, and has no recording. Make one with present record.`,
    }));
}
