import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { EditStore } from "../../static/src/code/edit-store.ts";
import { PageEdits } from "../../static/src/code/page-edits.ts";
import { identifySnippets, matchSnippets } from "../../static/src/code/snippet-identity.ts";

/** Web Storage in memory, which can be made full. */
class MemoryStorage extends Map<string, string> {
  isFull = false;
  get length() {
    return this.size;
  }
  key = (index: number) => [...this.keys()][index] ?? null;
  getItem = (key: string) => this.get(key) ?? null;
  removeItem = (key: string) => void this.delete(key);
  setItem(key: string, value: string) {
    if (this.isFull) throw new DOMException("Full", "QuotaExceededError");
    this.set(key, value);
  }
}

/** Opens a document, whose snippets are written as `Title: code`. */
function openTab(source: string[], local = new MemoryStorage(), session = new MemoryStorage(), isFollower = false) {
  const stores = { browser: new EditStore(() => local, "/t"), tab: new EditStore(() => session, "/t") };
  const edits = new PageEdits(stores, isFollower);
  const tab = {
    edits,
    local,
    session,
    source,
    snippets: [],
    save(fresh: string[]) {
      const traits = fresh
        .map((each) => each.split(": "))
        .map(([title, text]) => ({ file: "", title, text, context: "" }));
      const before = tab.snippets;
      Object.assign(tab, { source: fresh, snippets: identifySnippets(traits) });
      return edits.update(tab.snippets, matchSnippets(before, tab.snippets));
    },
    type: (index: number, text: string) => edits.type(tab.snippets[index], text),
    shown: () => tab.snippets.map((snippet) => edits.textOf(snippet)),
    versions: (index = 0) => edits.readVersions()(tab.snippets[index]),
    offered: (index = 0) => tab.versions(index).map(({ text }) => text),
    conflict: (index = 0) => edits.conflictOf(tab.snippets[index]),
    reload: (fresh = tab.source) => openTab(fresh, local, session, isFollower),
    another: () => openTab(tab.source, local),
  };
  tab.save(source);
  return tab;
}

function openEdited(source = ["A: one"]) {
  const tab = openTab(source);
  tab.type(0, "mine");
  return tab;
}

describe("after a save", () => {
  test("an edit is sent again under its new id, and only then", () => {
    const tab = openEdited();
    const [{ id }] = tab.snippets;
    expect(tab.save(["B: two", "A: one"])).toEqual([]);
    expect(tab.save(["B: one", "A: one"])).toEqual([
      { snippet: tab.snippets[1].id, change: { kind: "edit", text: "mine" } },
      { snippet: id, change: { kind: "edit", text: null } },
    ]);
    expect(tab.shown()).toEqual(["one", "mine"]);
  });

  test.each([
    ["cut and then pasted", ["B: two"], ["B: two", "A: one"]],
    ["copied and then deleted", ["A: one", "B: two", "A: one"], ["B: two", "A: one"]],
    ["replaced and then pasted", ["A: other", "B: two"], ["A: other", "Z: one"]],
  ])("an edit follows a slide that is %s", (_, first, second) => {
    const tab = openEdited(["A: one", "B: two"]);
    tab.save(first);
    tab.save(second);
    expect(tab.shown().indexOf("mine")).toBe(1);
    expect(tab.conflict(1)).toBeUndefined();
    expect(tab.reload().shown()).toEqual(tab.shown());
  });

  test("changed lines are a conflict until they change back, or the edit is kept", () => {
    const tab = openEdited();
    tab.save(["A: new"]);
    tab.type(0, "mine too");
    expect([tab.conflict(), tab.offered(), tab.reload().conflict()]).toEqual(["file", ["new", "mine too"], "file"]);
    tab.save(["A: one"]);
    expect(tab.conflict()).toBeUndefined();
    tab.save(["A: new"]);
    tab.edits.rebase(tab.snippets[0]);
    expect([tab.conflict(), tab.reload().conflict(), tab.shown()]).toEqual([undefined, undefined, ["mine too"]]);
  });

  test("an edit that the file now has is no longer one", () => {
    const tab = openEdited();
    tab.save(["A: mine"]);
    expect([tab.edits.ownEvents(), tab.local.size, tab.session.size]).toEqual([[], 0, 0]);
  });

  test.each(["first", "last"])("a window that gets it %s agrees with the one that has the edit", (order) => {
    const tab = openEdited(["A: one", "B: one"]);
    const other = openTab(tab.source);
    const send = (events) => events.forEach(({ snippet, change }) => void other.edits.receive(snippet, change.text));
    const fresh = ["C: one", ...tab.source];
    send(tab.edits.ownEvents());
    if (order === "first") other.save(fresh);
    send(tab.save(fresh));
    if (order === "last") other.save(fresh);
    expect(other.shown()).toEqual(["one", "mine", "one"]);
  });

  test.each([0, 1, 2])(
    "the window of an edit sees the conflict, with %i events of another before the save",
    (count) => {
      const typist = openTab(["A: one"]);
      const other = typist.another();
      const deliver = (events, { edits }) => {
        for (const { snippet, change } of events) edits.receive(snippet, change.text);
      };
      typist.type(0, "mine");
      deliver(typist.edits.ownEvents(), other);
      const events = other.save(["A: new"]);
      expect(events).toHaveLength(2);
      deliver(events.slice(0, count), typist);
      const answers = typist.save(["A: new"]);
      deliver(events.slice(count), typist);
      deliver(answers, other);
      for (const tab of [typist, other]) expect([tab.shown(), tab.conflict()]).toEqual([["mine"], "file"]);
      if (count === 2) expect(answers).toEqual([]);
    },
  );

  test("a window takes over an edit whose own window has closed", () => {
    const projector = openTab(["A: one"]);
    projector.another().type(0, "mine");
    projector.edits.receive(projector.snippets[0].id, "mine");
    expect(projector.save(["A: new"]).map(({ change }) => change.text)).toEqual(["mine", null]);
    expect(projector.shown()).toEqual(["mine"]);
  });
});

describe("two tabs", () => {
  test("each keep their own typing, and offer the other's", () => {
    const first = openEdited();
    const second = first.another();
    second.type(0, "second");
    first.type(0, "first");
    expect([first.reload().shown(), second.reload().shown()]).toEqual([["first"], ["second"]]);
    expect(first.another().offered().sort()).toEqual(["first", "one", "second"]);
  });

  test("that show one edit settle its conflict together", () => {
    const first = openEdited();
    const second = first.another();
    for (const tab of [first, second]) tab.save(["A: new"]);
    first.edits.followRebases();
    expect(first.conflict()).toBe("file");
    second.edits.rebase(second.snippets[0]);
    first.edits.followRebases();
    expect(first.reload().conflict()).toBeUndefined();
  });

  test("are not reset together", () => {
    const first = openEdited();
    const second = first.another();
    second.edits.reset(second.snippets[0]);
    expect([first.reload().shown(), second.reload().shown()]).toEqual([["mine"], ["one"]]);
  });

  test("that take turns at one edit leave one version", () => {
    const first = openTab(["A: one"]);
    const second = first.another();
    for (const [turn, text] of ["a", "ab", "abc"].entries()) {
      const [typist, mirror] = turn % 2 ? [second, first] : [first, second];
      typist.type(0, text);
      mirror.edits.receive(typist.snippets[0].id, text);
    }
    expect([second.reload().shown(), second.offered()]).toEqual([["abc"], ["one", "abc"]]);
  });

  test("never lose the last text typed in each, whatever is saved and reloaded", () => {
    const sources = [["A: one"], ["A: new"], ["B: two", "A: one"], ["B: one", "A: one"], ["B: two"], []];
    const action = fc.tuple(fc.nat(1), fc.constantFrom("type", "reload", ...sources));
    const property = fc.property(fc.array(action, { maxLength: 25 }), (actions) => {
      const first = openTab(["A: one"]);
      const tabs = [first, first.another()];
      const typed: string[] = [];
      for (const [count, [which, what]] of actions.entries()) {
        const at = tabs[which].snippets.findIndex(({ title }) => title === "A");
        if (what === "reload") tabs[which] = tabs[which].reload();
        else if (what !== "type") for (const tab of tabs) tab.save(what);
        else if (at >= 0) {
          typed[which] = `text ${count}`;
          tabs[which].type(at, typed[which]);
        }
      }
      for (const [which, tab] of tabs.entries()) {
        tab.save(["A: one"]);
        if (typed[which]) expect(tab.offered()).toContain(typed[which]);
      }
    });
    fc.assert(property, { seed: 1, numRuns: 500 });
  });
});

describe("an edit from another window", () => {
  test("waits for its snippet, and may come twice", () => {
    const tab = openTab([]);
    const [{ id }] = openTab(["A: one"]).snippets;
    for (const _ of [1, 2]) tab.edits.receive(id, "theirs");
    tab.save(["A: one"]);
    expect([tab.shown(), tab.edits.ownEvents()]).toEqual([["theirs"], []]);
  });

  test("replaces a presenter's own, which can be chosen again", () => {
    const tab = openEdited();
    tab.edits.receive(tab.snippets[0].id, "theirs");
    expect([tab.shown(), tab.offered()]).toEqual([["theirs"], ["one", "mine", "theirs"]]);
    tab.edits.choose(tab.snippets[0], tab.versions()[1]);
    expect(tab.reload().shown()).toEqual(["mine"]);
  });

  test("never replaces a follower's typing, even when that has been undone", () => {
    const tab = openTab(["A: one"], openEdited().local, new MemoryStorage(), true);
    expect(tab.offered()).toEqual(["one"]);
    tab.type(0, "own");
    for (const text of ["theirs", null, "more"]) tab.edits.receive(tab.snippets[0].id, text);
    expect([tab.shown(), tab.conflict(), tab.offered()]).toEqual([["own"], "presenter", ["one", "own", "more"]]);
    tab.type(0, "one");
    expect(tab.shown()).toEqual(["one"]);
  });
});

describe("the store", () => {
  test("keeps the last text that fitted when it is full, and catches up", () => {
    const tab = openEdited();
    for (const storage of [tab.local, tab.session]) storage.isFull = true;
    for (const text of ["more", "most"]) tab.type(0, text);
    tab.save([]);
    tab.save(["A: one"]);
    expect([tab.offered(), tab.edits.isAtRisk(tab.snippets[0])]).toEqual([["one", "most"], true]);
    expect(tab.reload().shown()).toEqual(["mine"]);
    for (const storage of [tab.local, tab.session]) storage.isFull = false;
    tab.type(0, "last");
    expect([tab.reload().offered(), tab.edits.isAtRisk(tab.snippets[0])]).toEqual([["one", "last"], false]);
  });

  test("reads version 1, and leaves alone what it cannot read", () => {
    const snippet = { id: "x-0", file: "", text: "one", title: "A", context: "", others: [] };
    const edit = { key: "k", snippet, base: "one", text: "mine", time: 1, isSetAside: false, isFollowing: false };
    const unreadable: [string, string][] = [
      ["present.v1.edit.%2Ft/a", "{"],
      ["present.v1.edit.%2Ft/b", JSON.stringify({ ...edit, key: "b", text: 5 })],
      ["present.v2.edit.%2Ft/c", JSON.stringify({ ...edit, key: "c", text: "later" })],
    ];
    const tab = openTab(
      ["A: one"],
      new MemoryStorage([...unreadable, ["present.v1.edit.%2Ft/k", JSON.stringify(edit)]]),
    );
    expect([tab.shown(), tab.offered()]).toEqual([["mine"], ["one", "mine"]]);
    tab.edits.reset(tab.snippets[0]);
    expect([...tab.local]).toEqual(unreadable);
  });
});
