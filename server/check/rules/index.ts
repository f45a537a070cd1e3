import { absorbedLines } from "./absorbed-lines.ts";
import { drawings } from "./drawings.ts";
import { duplicateIds } from "./duplicate-ids.ts";
import { emptyDocument } from "./empty-document.ts";
import { indentedCommands } from "./indented-commands.ts";
import { links } from "./links.ts";
import { mistakes, mistakesInSettings } from "./mistakes.ts";
import type { Rule } from "./rule.ts";
import { ignoredDraft, shownNotes } from "./shown-secrets.ts";
import { staleRecordings } from "./stale-recordings.ts";
import { unclosedBlocks } from "./unclosed-blocks.ts";
import { unusedHighlights } from "./unused-highlights.ts";

/** The rules that need no flag. */
export const standardRules: readonly Rule[] = [
  mistakes,
  drawings,
  links,
  emptyDocument,
  duplicateIds,
  unusedHighlights,
  absorbedLines,
  indentedCommands,
  shownNotes,
  ignoredDraft,
  unclosedBlocks,
  staleRecordings,
];

/** Nobody sees the text of a document that redirects. */
export const redirectRules: readonly Rule[] = [mistakesInSettings, links];
