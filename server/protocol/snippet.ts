/** What happens to a snippet in one window, so that other windows and followers can show the same. */
export type SnippetChange =
  /** The shown lines as they are now. Null is the original. It outdates every earlier `edit`. */
  | { kind: "edit"; text: string | null }
  /** A run begins. It outdates every earlier change but `edit`s. */
  | { kind: "start" }
  /** The output is put away. It outdates the same as `start`. */
  | { kind: "close" };

export interface SnippetEvent {
  /** Which `.code` element of the page, from 0. */
  snippet: number;
  change: SnippetChange;
}
