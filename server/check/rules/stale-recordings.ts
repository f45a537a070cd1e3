import { folderOf, relativePath } from "../../deck/paths.ts";
import { RecordingError } from "../../snippets/recording-format.ts";
import { readRecordings, recordingPath, reviewRecordings } from "../../snippets/recordings.ts";
import type { RunnableCode } from "../../snippets/snippet.ts";
import { type Finding, finding } from "../finding.ts";
import type { Page } from "../page.ts";
import type { SiteResolver } from "../site.ts";
import type { Rule } from "./rule.ts";

const hint = "Run present record.";

function review(page: Page, site: SiteResolver): Finding[] {
  const { deck } = page;
  const stored = readRecordings(deck.file, site.content.files);
  // Whoever has recorded nothing has nothing to keep up.
  if (!stored) return [];
  const { missing, stale } = reviewRecordings(deck, stored);
  const labelOf = ({ file }: RunnableCode) => file && relativePath(folderOf(deck.file), file);
  const staleLabels = new Set(stale.map(({ label }) => label));
  const changed = page.all("code").flatMap((part) => {
    const code = missing.find((each) => each === part.node);
    if (!code) return [];
    const label = labelOf(code);
    const message =
      label && staleLabels.delete(label)
        ? `${label} has changed since it was recorded.`
        : `${label ?? "The snippet"} has no recording as it is now.`;
    return finding("stale-recording", page.line(part.file, part.range.start.line), message, hint);
  });
  // A mistake, such as a missing file, may hide a snippet only until it is mended.
  if (deck.diagnostics.length > 0) return changed;

  // A fence has no name, so the recording of its earlier text cannot be told from that of one that has gone.
  const hasChangedFence = missing.some(({ file }) => !file);
  const unused = stale.filter(({ label }) => staleLabels.has(label) && !(hasChangedFence && label.startsWith("(")));
  const file = recordingPath(deck.file);
  const source = page.source(file);
  const whole = { file, range: source.range(0, source.text.length) };
  return [
    ...changed,
    ...unused.map(({ key, label }) => {
      const place = page.find(whole, new RegExp(`^snippet\\s+${key}.*`, "m"));
      return finding("stale-recording", place, `The document no longer runs ${label || key}.`, hint);
    }),
  ];
}

export const staleRecordings: Rule = (page, site) => {
  try {
    return review(page, site);
  } catch (error) {
    if (error instanceof RecordingError) return [error.diagnostic];
    throw error;
  }
};
