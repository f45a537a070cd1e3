import type { EventOf, StageEvent, TalkEntry } from "./stage.ts";

/** A short stroke is one part. Beyond this many, a window that joins does not get the oldest. */
export const MAX_STROKE_PARTS = 4000;
/** A window that joins gets this much of the end of each snippet's output. */
export const MAX_OUTPUT_CHARACTERS = 200_000;
/** This is what an entry costs beside its text. */
const ENTRY_CHARACTERS = 120;

/** The entry under this key makes the older entries of its group obsolete. */
const HEAD = "head";

/** Says where an entry is kept. An entry replaces the one with the same group and key. */
function slotOf({ event, time, writer }: TalkEntry): [group: string, key: string] {
  switch (event.kind) {
    case "position":
      return ["position", HEAD];
    case "zoom":
    case "scroll":
    case "invitation":
    case "overview":
      return ["position", event.kind];
    case "stroke":
      return ["ink", `${event.id} ${event.part}`];
    case "video":
      return ["signals", event.kind];
    case "snippet": {
      const { snippet, change } = event;
      if (change.kind === "edit" || change.kind === "exercise" || change.kind === "place")
        return ["other", `${change.kind} ${snippet}`];
      if (change.kind === "kill" || change.kind === "input") return ["signals", `${change.kind} ${snippet}`];
      return [`run ${snippet}`, change.kind === "start" || change.kind === "close" ? HEAD : `${time} ${writer}`];
    }
    default:
      return ["other", event.kind];
  }
}

function compareEntries(one: TalkEntry, other: TalkEntry): number {
  return one.time - other.time || Number(one.writer > other.writer) - Number(one.writer < other.writer);
}

function outputSize({ event }: TalkEntry): number {
  const isOutput = event.kind === "snippet" && event.change.kind === "output";
  return isOutput ? JSON.stringify(event.change).length + ENTRY_CHARACTERS : 0;
}

type EntryGroup = Map<string, TalkEntry>;

/** Drops the oldest ink or output beyond its limit. Each has a limit of its own, so neither can push anything else out. */
function trim(name: string, group: EntryGroup, sizes: WeakMap<TalkEntry, number>): void {
  const isInk = name === "ink";
  if (isInk ? group.size <= MAX_STROKE_PARTS : !name.startsWith("run ")) return;
  const totals = new Map<string, number>();
  for (const [key, entry] of [...group].sort(([, one], [, other]) => compareEntries(other, one))) {
    const size = isInk ? 1 : (sizes.get(entry) ?? outputSize(entry));
    sizes.set(entry, size);
    const owner = isInk ? "" : entry.writer;
    const earlier = totals.get(owner) ?? 0;
    totals.set(owner, earlier + size);
    if (size > 0 && earlier >= (isInk ? MAX_STROKE_PARTS : MAX_OUTPUT_CHARACTERS)) group.delete(key);
  }
}

/**
 * The state of one talk: the position, the timer, ink, the pointer, overlays, edits and output. Every window and every
 * server holds a copy. Copies that have merged the same entries are equal, in whatever order and however often those
 * came, so an older copy can never overwrite a newer one.
 */
export class TalkState {
  /** The latest time of any entry that was merged. */
  latestTime = 0;
  private readonly groups = new Map<string, EntryGroup>();
  private readonly sizes = new WeakMap<TalkEntry, number>();

  /** All that a window needs when it joins, oldest first. Signals, such as a press of Kill, mean nothing to it. */
  get entries(): TalkEntry[] {
    return [...this.groups]
      .flatMap(([name, group]) => (name === "signals" ? [] : [...group.values()]))
      .sort(compareEntries);
  }

  /** Returns the entry that this event would replace. */
  find(event: StageEvent): TalkEntry | undefined {
    const [group, key] = slotOf({ event, time: 0, writer: "" });
    return this.groups.get(group)?.get(key);
  }

  /** Returns the entry of a kind that a talk has only one of. */
  get<Kind extends "position" | "timer" | "pointer">(kind: Kind): (TalkEntry & { event: EventOf<Kind> }) | undefined {
    const entry = kind === "position" ? this.groups.get(kind)?.get(HEAD) : this.groups.get("other")?.get(kind);
    return entry as (TalkEntry & { event: EventOf<Kind> }) | undefined;
  }

  /** Takes in the entries that are news, and returns them, oldest first. */
  merge(entries: readonly TalkEntry[]): TalkEntry[] {
    const added = entries.filter((entry) => this.add(entry));
    for (const name of new Set(added.map((entry) => slotOf(entry)[0]))) trim(name, this.group(name), this.sizes);
    return added.filter((entry) => this.holds(entry)).sort(compareEntries);
  }

  /**
   * Returns what a window must show after it has merged these entries. If one has come out of order, such as the start
   * of a run after its output, its whole group is shown again.
   */
  entriesToShow(merged: readonly TalkEntry[]): TalkEntry[] {
    const shown = new Set(merged);
    const checked = new Set<EntryGroup>();
    for (const entry of merged) {
      const group = this.group(slotOf(entry)[0]);
      if (!group.has(HEAD) || checked.has(group)) continue;
      checked.add(group);
      const held = [...group.values()];
      if (held.some((each) => !shown.has(each) && compareEntries(each, entry) > 0))
        for (const each of held) shown.add(each);
    }
    return [...shown].filter((entry) => !this.isStrayOutput(entry)).sort(compareEntries);
  }

  /** Two windows may start a snippet at once. The later start holds, and the other's output does not belong to it. */
  private isStrayOutput(entry: TalkEntry): boolean {
    const [name] = slotOf(entry);
    return name.startsWith("run ") && this.group(name).get(HEAD)?.writer !== entry.writer;
  }

  private group(name: string): EntryGroup {
    const group = this.groups.get(name) ?? new Map();
    this.groups.set(name, group);
    return group;
  }

  private holds(entry: TalkEntry): boolean {
    const [name, key] = slotOf(entry);
    return this.group(name).get(key) === entry;
  }

  private add(entry: TalkEntry): boolean {
    const [name, key] = slotOf(entry);
    const group = this.group(name);
    if ([group.get(key), group.get(HEAD)].some((held) => held && compareEntries(held, entry) >= 0)) return false;
    if (key === HEAD) for (const [other, held] of group) if (compareEntries(held, entry) < 0) group.delete(other);
    group.set(key, entry);
    this.latestTime = Math.max(this.latestTime, entry.time);
    return true;
  }
}
