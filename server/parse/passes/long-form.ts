import { documentKind } from "../../deck/deck.ts";
import { DocumentError } from "../../deck/diagnostics.ts";
import { startsWithTitleBlock } from "../header/front-matter.ts";
import { describesLongDocument, findDateAndLanguage, parseTitleBlock } from "../header/title-block.ts";
import { type FoundBook, findBook, mayBeChapter } from "../long/book.ts";
import { findIncludeCalls, namesFile } from "../long/includes.ts";
import { hasDivisions, hasMarkedCitation, type LongForm } from "../long/long-form.ts";
import type { ParseState } from "../state.ts";

/**
 * Finds out whether an article is a long document, or a chapter of one. It runs before `extensions`, because some of
 * those are for long documents only.
 */
export function findLongForm(state: ParseState): void | Promise<void> {
  const { options, syntax, text, source, frontMatter, resolved } = state;
  if (documentKind(options.file) !== "article" || syntax === "legacy" || state.dialect) return;
  const hasTitleBlock = startsWithTitleBlock(source.text);
  // In a template, double braces are its calls.
  const mayInclude = syntax === "plain" && !resolved.settings.template;
  const includes = () =>
    mayInclude && text.text.includes("{{") && findIncludeCalls(text.text.split("\n")).some(namesFile);
  const isWhole =
    hasDivisions(text.text) ||
    (hasTitleBlock && (describesLongDocument(frontMatter.values) || hasMarkedCitation(text.text) || includes()));
  const mayHaveBook =
    !hasTitleBlock && mayInclude && (!state.headerOnly || lacksTitle(state)) && mayBeChapter.test(text.text);
  const book = mayHaveBook && options.toolFiles ? findBook(options.file, options.toolFiles) : undefined;
  if (!isWhole && !book) return;

  const long: LongForm = {
    isWhole,
    mayInclude: mayInclude && (hasTitleBlock || book !== undefined),
    included: new Map(),
    divisions: new Map(),
  };
  state.long = long;
  if (hasTitleBlock) applyTitleBlock(state, long);
  if (book) return loadBook(state, long, book);
}

function applyTitleBlock({ frontMatter: { values }, resolved }: ParseState, long: LongForm): void {
  long.titleBlock = parseTitleBlock(values);
  const { date, lang } = findDateAndLanguage(values);
  resolved.header.date ??= date;
  resolved.header.tags ??= long.titleBlock.keywords;
  if (lang && !("lang" in values)) resolved.settings.lang = lang;
}

function lacksTitle({ resolved, text }: ParseState): boolean {
  return !resolved.header.title && !/^\s*(\{.*\}\s*)?#/.test(text.text);
}

async function loadBook(state: ParseState, long: LongForm, { file, heading }: FoundBook): Promise<void> {
  const { options, text, includes, resolved } = state;
  long.book = { file };
  const input = options.toolFiles?.read(file) ?? "";
  // Nothing of a private book may show in a published chapter.
  if (options.isExcluded?.(file) && !options.isExcluded(options.file)) return;
  if ((await includes.prepare(input, file)).resolved.settings.draft && !resolved.settings.draft) return;
  if (heading && lacksTitle(state)) resolved.header.title = text.slice(0, 0).withText(heading);
  if (state.headerOnly || !/\[-?@|\(#|\{\{/.test(text.text)) return;
  try {
    long.book.deck = (await includes.parse(input, file)).deck;
  } catch (error) {
    if (!(error instanceof DocumentError)) throw error;
  }
}
