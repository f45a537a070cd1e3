import type { SyntaxExtension } from "../markdown/extension.ts";
import { abbreviations } from "./abbreviations.ts";
import { alerts } from "./alerts.ts";
import { asides } from "./asides.ts";
import { attributes } from "./attributes.ts";
import { bibliography } from "./bibliography.ts";
import { blockDefinitions } from "./block-definitions.ts";
import { callouts } from "./callouts.ts";
import { captions } from "./captions.ts";
import { citations } from "./citations.ts";
import { crossReferences } from "./cross-references.ts";
import { definitionLists } from "./definition-lists.ts";
import { diagrams } from "./diagrams.ts";
import { diffFences } from "./diff-fences.ts";
import { divisions } from "./divisions.ts";
import { examples } from "./examples.ts";
import { extendedTables } from "./extended-tables.ts";
import { fenceOptions } from "./fence-options.ts";
import { fileIncludes } from "./file-includes.ts";
import { footnotes } from "./footnotes.ts";
import { handles } from "./handles.ts";
import { indexTerms } from "./index-terms.ts";
import { inlineFootnotes } from "./inline-footnotes.ts";
import { keywords } from "./keywords.ts";
import { letteredLists, listTypes } from "./lettered-lists.ts";
import { listPauses } from "./list-pauses.ts";
import { math } from "./math.ts";
import { morphs } from "./morphs.ts";
import { fixedSpaces, placeholders } from "./placeholders.ts";
import { polls } from "./polls.ts";
import { smartPunctuation } from "./smart-punctuation.ts";
import { commandSubfigures, subfigures } from "./subfigures.ts";
import { subscript, superscript } from "./subscript-superscript.ts";

/** When two extensions match at the same place, the earlier one wins. Transforms run in this order too. */
export const builtInExtensions: readonly SyntaxExtension[] = [
  listPauses,
  divisions,
  footnotes,
  inlineFootnotes,
  alerts,
  asides,
  math,
  diagrams,
  fenceOptions,
  diffFences,
  abbreviations,
  examples,
  commandSubfigures,
  captions,
  attributes,
  fileIncludes,
  subfigures,
  extendedTables,
  letteredLists,
  listTypes,
  bibliography,
  placeholders,
  fixedSpaces,
  keywords,
  morphs,
  polls,
  blockDefinitions,
  definitionLists,
  subscript,
  superscript,
  handles,
  indexTerms,
  crossReferences,
  citations,
  callouts,
  smartPunctuation,
];
