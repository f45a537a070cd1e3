import { checkAbsorbedLines } from "./absorbed-lines.ts";
import { checkDeckWarnings } from "./deck-warnings.ts";
import { checkDuplicateIds } from "./duplicate-ids.ts";
import { checkEmptyDocument } from "./empty-document.ts";
import { checkFormulasAndDiagrams } from "./formulas-and-diagrams.ts";
import { checkIgnoredSettings } from "./ignored-settings.ts";
import { checkIndentedCommands } from "./indented-commands.ts";
import { checkLinks } from "./links.ts";
import { checkParseErrors, checkSettings } from "./parse-errors.ts";
import type { CheckRule } from "./rule.ts";
import { checkShownNotes } from "./shown-notes.ts";
import { checkStaleRecordings } from "./stale-recordings.ts";
import { checkThemeContrast } from "./theme-contrast.ts";
import { checkTitleBlock } from "./title-block.ts";
import { checkUnclosedBlocks } from "./unclosed-blocks.ts";
import { checkUnreadMarks } from "./unread-marks.ts";
import { checkUnusedHighlights } from "./unused-highlights.ts";

/** These rules always run. Flags of `present check` add others. */
export const standardRules: readonly CheckRule[] = [
  checkParseErrors,
  checkFormulasAndDiagrams,
  checkIgnoredSettings,
  checkTitleBlock,
  checkDeckWarnings,
  checkLinks,
  checkEmptyDocument,
  checkDuplicateIds,
  checkUnusedHighlights,
  checkAbsorbedLines,
  checkIndentedCommands,
  checkShownNotes,
  checkUnclosedBlocks,
  checkUnreadMarks,
  checkStaleRecordings,
  checkThemeContrast,
];

/** Only these rules run on a document that redirects, since nobody sees its text. */
export const redirectRules: readonly CheckRule[] = [checkSettings, checkLinks];
