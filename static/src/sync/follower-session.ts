import type { LiveServerMessage } from "../../../server/protocol/live.ts";
import { isActive, type TalkEntry, type TalkWindow } from "../../../server/protocol/stage.ts";
import { TalkState } from "../../../server/protocol/talk-state.ts";
import { type TalkDisplay, TalkViewer } from "./talk-viewer.ts";

/** The state machine of a follower's page. It shows what the server has, and adds nothing to it. */
export class FollowerSession {
  state = new TalkState();
  private readonly viewer: TalkViewer;
  private windows: TalkWindow[] = [];
  /** After a restart the server has nothing until the presenter is back, and the old state stays on show till then. */
  private isOutdated = false;

  constructor(display: TalkDisplay) {
    this.viewer = new TalkViewer(display);
  }

  get hasPresenter(): boolean {
    return this.windows.length > 0;
  }

  receiveFromServer(message: LiveServerMessage): void {
    if (message.kind === "joined") this.isOutdated = true;
    if (message.kind === "joined" || message.kind === "windows") this.windows = message.windows.filter(isActive);
    if (message.kind === "joined" || message.kind === "update") this.receive(message.entries);
    this.viewer.showPointer(this.state, this.windows);
  }

  loseServer(): void {
    this.windows = [];
    this.viewer.showPointer(this.state, this.windows);
  }

  private receive(entries: TalkEntry[]): void {
    if (entries.length === 0) return;
    if (!this.isOutdated) return this.viewer.showNews(this.state, this.state.merge(entries), this.windows);
    this.isOutdated = false;
    this.state = new TalkState();
    this.state.merge(entries);
    this.viewer.showAll(this.state, this.windows);
  }
}
