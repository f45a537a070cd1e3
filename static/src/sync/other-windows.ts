import { isActive, type TalkWindow } from "../../../server/protocol/stage.ts";

function compareRanks(one: TalkWindow, other: TalkWindow): number {
  return (one.rank ?? 0) - (other.rank ?? 0) || (one.tab < other.tab ? -1 : 1);
}

/** The presenter's other windows. Those in the same browser, the neighbours, are known even without the server. */
export class OtherWindows {
  private readonly ownTab: string;
  private fromServer: TalkWindow[] = [];
  private readonly neighboursByTab = new Map<string, TalkWindow>();
  /** The ids of neighbours that have closed, which the server may list for a moment longer. */
  private readonly closed = new Set<string>();

  constructor(ownTab: string) {
    this.ownTab = ownTab;
  }

  get neighbours(): TalkWindow[] {
    return [...this.neighboursByTab.values()];
  }

  get active(): TalkWindow[] {
    const remote = this.fromServer.filter(({ id, tab }) => !this.closed.has(id) && !this.neighboursByTab.has(tab));
    return [...this.neighbours, ...remote].filter((window) => window.tab !== this.ownTab && isActive(window));
  }

  get leader(): TalkWindow | undefined {
    return this.active
      .filter(({ view }) => view === "slides")
      .sort(compareRanks)
      .at(-1);
  }

  /** Tells whether an active window has this view. */
  has(view: TalkWindow["view"]): boolean {
    return this.active.some((window) => window.view === view);
  }

  outranks(window: TalkWindow): boolean {
    return this.leader !== undefined && compareRanks(this.leader, window) > 0;
  }

  setNeighbour(window: TalkWindow, isOpen: boolean): void {
    if (isOpen) {
      this.closed.delete(window.id);
      this.neighboursByTab.set(window.tab, window);
    } else {
      this.closed.add(window.id);
      if (this.neighboursByTab.get(window.tab)?.id === window.id) this.neighboursByTab.delete(window.tab);
    }
  }

  /** Takes the server's list. Returns true if a neighbour has left it, and has been forgotten for that reason. */
  setFromServer(windows: TalkWindow[]): boolean {
    const isIn = (list: TalkWindow[], { id }: TalkWindow) => list.some((window) => window.id === id);
    const lost = this.neighbours.filter((window) => isIn(this.fromServer, window) && !isIn(windows, window));
    for (const { tab } of lost) this.neighboursByTab.delete(tab);
    this.fromServer = windows;
    return lost.length > 0;
  }

  forgetServer(): void {
    this.fromServer = [];
  }
}
