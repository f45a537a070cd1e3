import type { CompletionItem } from "vscode-languageserver";

export interface Completions {
  /** The text just before the cursor that an item replaces. */
  typed: string;
  /** Each puts in its `insertText`, or else its label. */
  items: CompletionItem[];
}
