import { folderOf, relativePath } from "../../deck/paths.ts";
import { RecordingError } from "../../snippets/recording-format.ts";
import { readRecordings, recordingPath, reviewRecordings } from "../../snippets/recordings.ts";
import type { RunnableCode } from "../../snippets/snippet.ts";
import { type CheckDiagnostic, createDiagnostic } from "../diagnostics.ts";
import type { SiteResolver } from "../site-resolver.ts";
import type { SourceDocument } from "../source-document.ts";
import type { CheckRule } from "./rule.ts";

const hint = "Run present record.";

function findStaleRecordings(doc: SourceDocument, site: SiteResolver): CheckDiagnostic[] {
  const { deck } = doc;
  const stored = readRecordings(deck.file, site.content.files);
  // Recordings are optional, so a document with none has nothing stale.
  if (!stored) return [];
  const { missing, stale } = reviewRecordings(deck, stored);
  const labelOf = ({ file }: RunnableCode) => file && relativePath(folderOf(deck.file), file);
  const staleLabels = new Set(stale.map(({ label }) => label));
  const changed = doc.nodesOfType("code").flatMap((located) => {
    const code = missing.find((each) => each === located.node);
    if (!code) return [];
    const label = labelOf(code);
    const message =
      label && staleLabels.delete(label)
        ? `${label} has changed since it was recorded.`
        : `${label ?? "The snippet"} has no recording as it is now.`;
    return createDiagnostic("stale-recording", doc.lineRange(located.file, located.range.start.line), message, hint);
  });
  // An error, such as a missing file, may hide a snippet for now, so its recording is not reported as unused.
  if (deck.diagnostics.length > 0) return changed;

  // A fenced snippet has no file name, so the recording of an edited one looks like that of a deleted one.
  const hasChangedFence = missing.some(({ file }) => !file);
  const unused = stale.filter(({ label }) => staleLabels.has(label) && !(hasChangedFence && label.startsWith("(")));
  const file = recordingPath(deck.file);
  const source = doc.sourceOf(file);
  const wholeFile = { file, range: source.range(0, source.text.length) };
  return [
    ...changed,
    ...unused.map(({ key, label }) => {
      const location = doc.findMatch(wholeFile, new RegExp(`^snippet\\s+${key}.*`, "m"));
      return createDiagnostic("stale-recording", location, `The document no longer runs ${label || key}.`, hint);
    }),
  ];
}

/** Reports snippets whose recording is missing or out of date, and recordings that no snippet uses. */
export const checkStaleRecordings: CheckRule = (doc, site) => {
  try {
    return findStaleRecordings(doc, site);
  } catch (error) {
    if (error instanceof RecordingError) return [error.diagnostic];
    throw error;
  }
};
