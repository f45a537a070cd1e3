import { assignAnchors } from "./passes/anchors.ts";
import { buildBody } from "./passes/build-body.ts";
import { createContext } from "./passes/context.ts";
import { createDeck } from "./passes/deck.ts";
import { decodeInput } from "./passes/decode.ts";
import { runDeferredTasks } from "./passes/deferred.ts";
import { collectDiagnostics } from "./passes/diagnostics.ts";
import { findDialect } from "./passes/dialect.ts";
import { readDialectSlides } from "./passes/dialect-slides.ts";
import { expandIncludes } from "./passes/expand-includes.ts";
import { setUpExtensions } from "./passes/extensions.ts";
import { splitFrontMatter } from "./passes/front-matter.ts";
import { parseHeader } from "./passes/header.ts";
import { rebaseIncludedLinks } from "./passes/included-links.ts";
import { lexBody } from "./passes/lex-body.ts";
import { classifyLines } from "./passes/lines.ts";
import { inlineListPauses } from "./passes/list-pauses.ts";
import { findLongForm } from "./passes/long-form.ts";
import { assignLongLabels } from "./passes/long-labels.ts";
import { splitParts } from "./passes/parts.ts";
import { parsePlainBlocks } from "./passes/plain-blocks.ts";
import { buildPlainSections } from "./passes/plain-sections.ts";
import { findPlainTitle } from "./passes/plain-title.ts";
import { restoreRanges } from "./passes/restore-ranges.ts";
import { numberSections } from "./passes/section-numbers.ts";
import { applySettings } from "./passes/settings.ts";
import { hideSkippedSlides } from "./passes/skipped-slides.ts";
import { detectSyntax } from "./passes/syntax.ts";
import { runTransforms } from "./passes/transforms.ts";
import type { ParseState } from "./state.ts";

interface ParsePass {
  name: string;
  run(state: ParseState): void | Promise<void>;
}

/**
 * These passes turn a file into a `Deck`, in this order. Each lives in `passes/NAME.ts`, which says why it runs where
 * it does. A `plain-` pass acts only on `.md` files, and a `-body` pass only on `.slide` and `.article` files.
 */
export const passes = [
  // The first passes cut up the text without parsing any markup. `prepareDocument` stops after them.
  { name: "decode", run: decodeInput },
  { name: "front-matter", run: splitFrontMatter },
  { name: "dialect", run: findDialect },
  { name: "settings", run: applySettings },
  { name: "syntax", run: detectSyntax },
  { name: "lines", run: classifyLines },
  { name: "skipped-slides", run: hideSkippedSlides },
  { name: "parts", run: splitParts },

  // The next passes find the title, the authors and the rest of the header. `parseHead` stops after them.
  { name: "long-form", run: findLongForm },
  { name: "context", run: createContext },
  { name: "expand-includes", run: expandIncludes },
  { name: "extensions", run: setUpExtensions },
  { name: "header", run: parseHeader },
  { name: "dialect-slides", run: readDialectSlides },
  { name: "plain-blocks", run: parsePlainBlocks },
  { name: "plain-title", run: findPlainTitle },

  // These passes build the tree of sections and blocks.
  { name: "deck", run: createDeck },
  { name: "plain-sections", run: buildPlainSections },
  { name: "list-pauses", run: inlineListPauses },
  { name: "lex-body", run: lexBody },
  { name: "build-body", run: buildBody },

  // The last passes need the whole tree.
  { name: "transforms", run: runTransforms },
  { name: "long-labels", run: assignLongLabels },
  { name: "section-numbers", run: numberSections },
  { name: "anchors", run: assignAnchors },
  { name: "deferred", run: runDeferredTasks },
  { name: "restore-ranges", run: restoreRanges },
  { name: "included-links", run: rebaseIncludedLinks },
  { name: "diagnostics", run: collectDiagnostics },
] as const satisfies readonly ParsePass[];

export type PassName = (typeof passes)[number]["name"];

/** Runs the passes from the first up to and including `last`. Without `last`, it runs them all. */
export async function runPasses(state: ParseState, last?: PassName): Promise<ParseState> {
  for (const { name, run } of passes) {
    // Most passes are synchronous, and awaiting those too would slow down small documents.
    const pending = run(state);
    if (pending) await pending;
    if (name === last) break;
  }
  return state;
}
