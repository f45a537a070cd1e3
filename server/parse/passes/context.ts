import { documentKind } from "../../deck/deck.ts";
import { findSnippetFile, parseIncludedDocument, readIncludedFile } from "../included.ts";
import type { ParseState } from "../state.ts";
import { Excerpt } from "../text/excerpt.ts";

/**
 * Creates the `ParseContext`, which is all that commands and syntax extensions see of the parser. It runs before
 * `extensions`, because each extension is set up with it.
 */
export function createContext(state: ParseState): void {
  state.context = {
    file: state.options.file,
    kind: state.dialect ? "talk" : (documentKind(state.options.file) ?? "talk"),
    syntax: state.syntax,
    // A getter here would be stored in V8's old generation, and keep each parse's garbage alive until a full collection.
    text: state.source.text,
    long: state.long,
    settings: state.resolved.settings,
    read: (name) => readIncludedFile(name, state),
    findSnippetFile: (name) => findSnippetFile(name, state),
    parseIncluded: (name) => parseIncludedDocument(name, state),
    textAt: ({ start, end }) => Excerpt.of(state.source).slice(state.source.indexAt(start), state.source.indexAt(end)),
    parseBlocks: (text) => state.markdown.parseBlocks(text),
    parseInline: (text) => state.markdown.parseInline(text),
    reportProgress: (characters) => state.options.onProgress?.(characters),
    defer: (task) => void state.deferredTasks.push(task),
  };
}
