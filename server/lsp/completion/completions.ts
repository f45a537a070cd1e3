import type { CompletionItem } from "vscode-languageserver";

export interface Completions {
  /** The text just before the cursor that an item replaces. */
  typed: string;
  /** Each item inserts its `insertText`, or its label if it has none. */
  items: CompletionItem[];
}
