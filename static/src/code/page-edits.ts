import type { SnippetEvent } from "../../../server/protocol/snippet.ts";
import type { Matches } from "../matching.ts";
import type { EditStore, StoredEdit } from "./edit-store.ts";
import { createLocator, type IdentifiedSnippet, locateSnippet } from "./snippet-identity.ts";

export interface EditStores {
  /** Holds the last text of every tab, for tabs that are opened later. */
  browser: EditStore;
  /** Holds what was typed in this tab, so that a reload shows it whatever other tabs have done. */
  tab: EditStore;
}

/** A text that a snippet can show: the file's, an edit made in this browser, or one that another window sent. */
export type CodeVersion = { text: string } & ({ source: "file" | "presenter" } | { source: "edit"; time: number });

/** Says what has changed under an edit since it was begun. */
export type EditConflict = "file" | "presenter";

const toEvent = (snippet: string, text: string | null): SnippetEvent => ({ snippet, change: { kind: "edit", text } });

/** Decides which text each snippet of a page shows, and keeps every other text that someone has typed for it. */
export class PageEdits {
  private readonly stores: EditStores;
  private readonly isFollower: boolean;
  private snippets: readonly IdentifiedSnippet[] = [];
  /** The edits of this browser that are showing, by id. They move with their snippets. */
  private own = new Map<string, StoredEdit>();
  /** The edits of other windows, by id. They stay with their ids, since the sender may show a newer document. */
  private readonly mirrored = new Map<string, string>();
  /** Where each stored edit belongs. Searching for one whose snippet is gone is too slow to repeat at every key. */
  private readonly located = new Map<string, IdentifiedSnippet | undefined>();

  constructor(stores: EditStores, isFollower: boolean) {
    this.stores = stores;
    this.isFollower = isFollower;
  }

  textOf({ id, text }: IdentifiedSnippet): string {
    return this.own.get(id)?.text ?? this.mirrored.get(id) ?? text;
  }

  conflictOf({ id, text }: IdentifiedSnippet): EditConflict | undefined {
    const own = this.own.get(id);
    if (own && own.base !== text) return "file";
    return own && own.text !== (this.mirrored.get(id) ?? own.text) ? "presenter" : undefined;
  }

  /** Says whether the snippet shows an edit that a reload would lose. */
  isAtRisk({ id }: IdentifiedSnippet): boolean {
    const key = this.own.get(id)?.key;
    return key !== undefined && !this.stores.browser.isWritten(key) && !this.stores.tab.isWritten(key);
  }

  /** Returns a function that lists a snippet's different texts. Storage is read once, for any number of snippets. */
  readVersions(): (snippet: IdentifiedSnippet) => CodeVersion[] {
    const stored = this.locate(this.listStored());
    return (snippet) => {
      const [own, mirrored] = [this.own.get(snippet.id), this.mirrored.get(snippet.id)];
      const edits = [...stored.filter(([{ id }]) => id === snippet.id).map(([, edit]) => edit), ...(own ? [own] : [])];
      const versions: CodeVersion[] = [
        { source: "file", text: snippet.text },
        ...edits
          .sort((one, other) => one.time - other.time)
          .map(({ text, time }) => ({ source: "edit" as const, text, time })),
        ...(mirrored === undefined ? [] : [{ source: "presenter" as const, text: mirrored }]),
      ];
      return versions.filter(({ text }, index) => versions.findIndex((each) => each.text === text) === index);
    };
  }

  ownEvents(): SnippetEvent[] {
    return Array.from(this.own, ([id, { text }]) => toEvent(id, text));
  }

  /** Records typing. The new text replaces the one that it was made from, and no other. */
  type(snippet: IdentifiedSnippet, text: string): void {
    const { id } = snippet;
    const replaced = this.keysOfShown(snippet);
    const edit = this.createEdit(snippet, text);
    if (!this.isFollower) this.mirrored.delete(id);
    this.own.set(id, edit);
    for (const store of Object.values(this.stores)) {
      if (text === snippet.text) store.delete(replaced);
      else store.save(edit, replaced);
    }
    // A follower who has undone everything is still typing, and the presenter's text must not take over.
    if (text === snippet.text && !this.mirrored.has(id)) this.own.delete(id);
  }

  /** Discards the edit that is showing. A follower's own edit gives way to the presenter's. */
  reset(snippet: IdentifiedSnippet): void {
    const discarded = this.keysOfShown(snippet);
    for (const store of Object.values(this.stores)) store.delete(discarded);
    if (!this.own.delete(snippet.id)) this.mirrored.delete(snippet.id);
    this.setAsideStored(snippet);
  }

  /** Shows another of the snippet's versions, and discards none. */
  choose(snippet: IdentifiedSnippet, { source, text }: CodeVersion): void {
    const { id } = snippet;
    const chosen = this.storedFor(snippet).find((edit) => edit.text === text);
    if (text === this.textOf(snippet)) return;
    this.withdraw(id, true);
    this.setAsideStored(snippet);
    if (source === "presenter") return;
    if (!this.isFollower) this.mirrored.delete(id);
    if (source === "edit" && chosen) {
      const edit = { ...chosen, isSetAside: false };
      this.own.set(id, edit);
      for (const store of Object.values(this.stores)) store.save(edit);
    } else this.type(snippet, text);
  }

  /** Takes the edit that is showing to be an edit of the file as it is now. */
  rebase({ id, text }: IdentifiedSnippet): void {
    const own = this.own.get(id);
    if (own) this.setOwn(id, { ...own, base: text });
  }

  /** Ends the conflicts that another window with the same edit has settled. */
  followRebases(): void {
    const stored = this.listStored();
    for (const snippet of this.snippets) {
      const key = this.conflictOf(snippet) === "file" && this.own.get(snippet.id)?.key;
      if (stored.some((edit) => edit.key === key && edit.base === snippet.text)) this.rebase(snippet);
    }
  }

  /** Takes another window's edit. It replaces a presenter's own, which is still offered, but never a follower's. */
  receive(id: string, text: string | null): void {
    const isOwn = this.own.get(id)?.text === text;
    if (text === null || (isOwn && !this.isFollower)) this.mirrored.delete(id);
    else this.mirrored.set(id, text);
    if (!isOwn && !this.isFollower) this.withdraw(id, false);
  }

  clearMirrored(): void {
    this.mirrored.clear();
  }

  /**
   * Moves the edits to a new version of the document, and restores the stored edits of snippets that have appeared.
   * Returns the events that bring other windows up to date.
   */
  update(snippets: readonly IdentifiedSnippet[], matches: Matches): SnippetEvent[] {
    const [before, ownBefore] = [this.snippets, this.own];
    const matched = new Set(matches);
    const added = snippets.filter((_, index) => !matched.has(index));
    this.snippets = snippets;
    this.own = new Map();
    this.located.clear();
    const stored = this.locate([...this.listStored().filter((edit) => !edit.isSetAside), ...this.stores.tab.list()]);
    const vacated: string[] = [];
    // Another window has sent the edits with these ids. Sending one again could undo what was typed there since.
    const alreadySent = new Set<string>();

    for (const [index, { id }] of before.entries()) {
      const next = snippets[matches[index] ?? -1];
      const own = ownBefore.get(id);
      if (own) {
        const target = this.findTarget(own, next, added);
        if (target && !this.own.has(target.id)) this.place(own, target);
        if (target?.id !== id || !this.own.has(id)) vacated.push(id);
      } else if (next && next.id !== id && !this.isFollower) {
        // The window in which this was typed may be closed by now, and then no other would send it again.
        // If another window got the save first, it has already moved the edit to its new id.
        const [underOld, underNew] = [this.mirrored.get(id), this.mirrored.get(next.id)];
        const [, edit] = stored.find(([at, { text }]) => at === next && (text === underOld || text === underNew)) ?? [];
        if (!edit) continue;
        this.place(edit, next);
        if (edit.text === underOld) vacated.push(id);
        if (edit.text === underNew) alreadySent.add(next.id);
      }
    }
    for (const [snippet, edit] of stored.toReversed()) {
      const isShowing = this.own.has(snippet.id) || [...this.own.values()].some(({ key }) => key === edit.key);
      const isOutdated = !this.isFollower && (this.mirrored.get(snippet.id) ?? edit.text) !== edit.text;
      if (added.includes(snippet) && !isShowing && !isOutdated) this.place(edit, snippet);
    }

    const emptied = vacated.filter((id) => !this.own.has(id));
    if (!this.isFollower) for (const id of [...emptied, ...this.own.keys()]) this.mirrored.delete(id);
    const moved = [...this.own].filter(([id, { key }]) => ownBefore.get(id)?.key !== key && !alreadySent.has(id));
    // In this order, a window that gets the save between two of the events has the edit under one of its ids.
    return [...moved.map(([id, { text }]) => toEvent(id, text)), ...emptied.map((id) => toEvent(id, null))];
  }

  /** Finds the snippet that an edit belongs to after a save. `next` is what its snippet has become. */
  private findTarget(edit: StoredEdit, next: IdentifiedSnippet | undefined, added: IdentifiedSnippet[]) {
    if (next?.text === edit.base) return next;
    // What was taken for a change may have been another snippet, while this one was on the clipboard.
    const returned = added.find(({ file, text }) => file === edit.snippet.file && text === edit.base);
    if (returned || next) return returned ?? next;
    // A slide may be moved by pasting a copy first, and deleting the original in a later save.
    const { file, text, title, context } = edit.snippet;
    return this.snippets.find(
      (each) => each.file === file && each.text === text && each.title === title && each.context === context,
    );
  }

  /** Shows an edit in a snippet, unless the file now has that very text. */
  private place(edit: StoredEdit, snippet: IdentifiedSnippet): void {
    if (edit.text === snippet.text) for (const store of Object.values(this.stores)) store.delete([edit.key]);
    else this.setOwn(snippet.id, { ...edit, snippet: createLocator(snippet, this.snippets) });
  }

  private setOwn(id: string, edit: StoredEdit): void {
    this.own.set(id, edit);
    for (const store of Object.values(this.stores)) store.update(edit);
  }

  /** Stops showing an edit. With `mustKeep`, it is stored again even if another tab has discarded it. */
  private withdraw(id: string, mustKeep: boolean): void {
    const own = this.own.get(id);
    if (!own) return;
    if (mustKeep && own.text !== own.snippet.text) this.stores.browser.save(own);
    this.stores.tab.delete([own.key]);
    this.own.delete(id);
  }

  private setAsideStored(snippet: IdentifiedSnippet): void {
    for (const edit of this.storedFor(snippet)) this.stores.browser.save({ ...edit, isSetAside: true });
  }

  private createEdit(snippet: IdentifiedSnippet, text: string): StoredEdit {
    const own = this.own.get(snippet.id);
    return {
      key: crypto.getRandomValues(new Uint32Array(2)).join("-"),
      snippet: own?.snippet ?? createLocator(snippet, this.snippets),
      base: own && text !== snippet.text ? own.base : snippet.text,
      text,
      time: Date.now(),
      isSetAside: false,
      isFollowing: this.isFollower,
    };
  }

  /** Returns the keys under which the text that is showing is stored, by this window or by another. */
  private keysOfShown(snippet: IdentifiedSnippet): string[] {
    const [own, text] = [this.own.get(snippet.id), this.textOf(snippet)];
    const equal = this.storedFor(snippet).filter((edit) => edit.text === text);
    return [...equal, ...(own ? [own] : [])].map(({ key }) => key);
  }

  /** A speaker who tries the audience's link must see what the audience sees, and not their own edits. */
  private listStored(): StoredEdit[] {
    return this.stores.browser.list().filter(({ isFollowing }) => isFollowing || !this.isFollower);
  }

  private storedFor({ id }: IdentifiedSnippet): StoredEdit[] {
    return this.locate(this.listStored()).flatMap(([snippet, edit]) => (snippet.id === id ? edit : []));
  }

  private locate(edits: StoredEdit[]): [IdentifiedSnippet, StoredEdit][] {
    return edits.flatMap((edit) => {
      const locator = JSON.stringify(edit.snippet);
      if (!this.located.has(locator)) this.located.set(locator, locateSnippet(edit.snippet, this.snippets));
      const snippet = this.located.get(locator);
      return snippet ? [[snippet, edit]] : [];
    });
  }
}
