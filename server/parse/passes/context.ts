import { findSnippetFile, parseIncludedDocument, readIncludedFile } from "../included.ts";
import type { ParseState } from "../state.ts";
import { Excerpt } from "../text/excerpt.ts";

/**
 * Creates the `ParseContext`, which is all that commands and syntax extensions see of the parser. It runs before
 * `extensions`, because each extension is set up with it.
 */
export function createContext(state: ParseState): void {
  const { source } = state;
  state.context = {
    file: state.options.file,
    syntax: state.syntax,
    settings: state.resolved.settings,
    read: (name) => readIncludedFile(name, state),
    findSnippetFile: (name) => findSnippetFile(name, state),
    parseIncluded: (name) => parseIncludedDocument(name, state),
    textAt: ({ start, end }) => Excerpt.of(source).slice(source.indexAt(start), source.indexAt(end)),
    parseBlocks: (text) => state.markdown.parseBlocks(text),
    parseInline: (text) => state.markdown.parseInline(text),
    reportProgress: (characters) => state.options.onProgress?.(characters),
    defer: (task) => void state.deferredTasks.push(task),
  };
}
