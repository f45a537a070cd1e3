import { readInput } from "../../snippets/record-run.ts";
import { RecordingError, type Recordings } from "../../snippets/recording-format.ts";
import { readRecordings, recordingKey, reviewRecordings } from "../../snippets/recordings.ts";
import { toSandboxProgram } from "../../snippets/snippet.ts";
import { compareWithRecording, type RunAttempt } from "../compare-recording.ts";
import type { CheckDiagnostic } from "../diagnostics.ts";
import type { SiteResolver } from "../site-resolver.ts";
import type { CheckRule } from "./rule.ts";

export type ProgramRunner = (program: ReturnType<typeof toSandboxProgram>, input?: string) => Promise<RunAttempt>;

/** Returns undefined for a damaged file of recordings, which `checkStaleRecordings` reports. */
function readIntactRecordings(document: string, site: SiteResolver): Recordings | undefined {
  try {
    return readRecordings(document, site.content.files);
  } catch (error) {
    if (error instanceof RecordingError) return undefined;
    throw error;
  }
}

/**
 * Creates the rule of `present check -run`, which runs each program once and compares the result with its recording.
 */
export function createSnippetRunsRule(run: ProgramRunner): CheckRule {
  return async (doc, site) => {
    const { deck } = doc;
    const stored = readIntactRecordings(deck.file, site);
    const programs = [...reviewRecordings(deck).programs.values()];
    const diagnostics: CheckDiagnostic[] = [];
    for (const { node, file, range } of doc.nodesOfType("code")) {
      const code = programs.find((each) => each === node);
      if (!code) continue;
      const { root } = site.content.files;
      const attempt = await run(toSandboxProgram(code, deck.file, root), readInput(code, root));
      const diagnostic = compareWithRecording(
        attempt,
        stored?.get(recordingKey(code)),
        doc.lineRange(file, range.start.line),
      );
      if (diagnostic) diagnostics.push(diagnostic);
    }
    return diagnostics;
  };
}
