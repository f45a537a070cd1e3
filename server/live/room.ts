import type { LiveServerMessage } from "../protocol/live.ts";
import { EXERCISE_PREFIX } from "../protocol/snippet.ts";
import { isActive, type TalkEntry, type TalkWindow } from "../protocol/stage.ts";
import { TalkState } from "../protocol/talk-state.ts";
import { encodeMessage, type Peer } from "./peer.ts";

/** A `remote` is a paired phone. */
export type MemberRole = "follower" | "presenter" | "remote";

export type Member = Pick<Peer, "send" | "close">;

/** Who is in a room. */
export interface Attendance {
  followers: number;
  remotes: number;
  windows: TalkWindow[];
}

/** Something that the members on this server have done, and that other servers must hear of. */
export type RoomChange = { kind: "update"; entries: TalkEntry[] } | { kind: "attendance"; attendance: Attendance };

const COUNT_DELAY_MS = 250;

/** What the presenter types, runs or checks in an exercise may be its solution, or a learner's code. */
function isForFollowers({ event }: TalkEntry): boolean {
  return event.kind !== "snippet" || !event.snippet.startsWith(EXERCISE_PREFIX);
}

/** Holds everyone who leads or follows one talk, and passes the changes to its state between them. */
export class Room {
  onChange: ((change: RoomChange) => void) | undefined;
  private readonly roles = new Map<Member, MemberRole>();
  private readonly windows = new Map<Member, TalkWindow>();
  private readonly attendanceByServer = new Map<string, Attendance>();
  private readonly onAttendance: () => void;
  private state = new TalkState();
  private countTimer: NodeJS.Timeout | undefined;
  private sentWindows = "[]";

  /** `onAttendance` is called when someone has come or gone, on any server. */
  constructor(onAttendance: () => void) {
    this.onAttendance = onAttendance;
  }

  get entries(): TalkEntry[] {
    return this.state.entries;
  }

  /** Covers the members on this server only. */
  get localAttendance(): Attendance {
    const roles = [...this.roles.values()];
    const count = (wanted: MemberRole) => roles.filter((role) => role === wanted).length;
    return { followers: count("follower"), remotes: count("remote"), windows: [...this.windows.values()] };
  }

  get attendance(): Attendance {
    const all = [...this.attendanceByServer.values(), this.localAttendance];
    const sum = (name: "followers" | "remotes") => all.reduce((total, each) => total + each[name], 0);
    // After a reload, a tab's old socket may not have closed yet.
    const byTab = new Map(all.flatMap(({ windows }) => windows.map((window) => [window.tab, window] as const)));
    return { followers: sum("followers"), remotes: sum("remotes"), windows: [...byTab.values()] };
  }

  /** Records who is in this room on another server. Undefined means that the server is gone. */
  setRemoteAttendance(server: string, attendance: Attendance | undefined): void {
    if (JSON.stringify(attendance) === JSON.stringify(this.attendanceByServer.get(server))) return;
    if (attendance) this.attendanceByServer.set(server, attendance);
    else this.attendanceByServer.delete(server);
    this.reportAttendance();
  }

  join(member: Member, role: MemberRole): void {
    this.welcome(member, role);
    this.roles.set(member, role);
    this.reportAttendance();
  }

  announce(member: Member, window: TalkWindow): void {
    const role = this.roles.get(member);
    if (!role) return;
    const before = this.windows.get(member);
    this.windows.set(member, window);
    this.reportAttendance();
    // While a window is only looking, it or the room may forget the state, so the two start over.
    if (before && !isActive(before) && isActive(window)) this.welcome(member, role);
  }

  leave(member: Member): void {
    this.roles.delete(member);
    const hadWindow = this.windows.delete(member);
    const { windows, followers } = this.attendance;
    // A tab that was left open for looking must not keep a finished talk's ink and timer for the next one.
    const areAllLooking = this.roles.size === this.windows.size && followers === 0 && !windows.some(isActive);
    if (hadWindow && areAllLooking) this.state = new TalkState();
    this.reportAttendance();
  }

  /** Merges entries, and passes on those that are news. `from` is absent when they come from another server. */
  update(received: readonly TalkEntry[], from?: Member): void {
    const entries = this.state.merge(received);
    if (entries.length === 0) return;
    this.broadcast({ kind: "update", entries }, (member, role) => member !== from && role !== "follower");
    const followed = entries.filter(isForFollowers);
    if (followed.length > 0) this.broadcast({ kind: "update", entries: followed }, (_, role) => role === "follower");
    if (from) this.onChange?.({ kind: "update", entries });
  }

  disconnectRemotes(code: number): void {
    for (const [member, role] of this.roles) if (role === "remote") member.close(code);
  }

  private welcome(member: Member, role: MemberRole): void {
    const { windows, followers } = this.attendance;
    const entries = role === "follower" ? this.entries.filter(isForFollowers) : this.entries;
    member.send({ kind: "joined", now: Date.now(), entries, windows, followers });
  }

  private broadcast(message: LiveServerMessage, isFor: (member: Member, role: MemberRole) => boolean): void {
    const encoded = encodeMessage(message);
    for (const [member, role] of this.roles) if (isFor(member, role)) member.send(encoded);
  }

  /** Windows are reported at once. The counts wait a moment, so that a crowd that arrives together causes one message. */
  private reportAttendance(): void {
    const { windows } = this.attendance;
    if (JSON.stringify(windows) !== this.sentWindows) {
      this.sentWindows = JSON.stringify(windows);
      this.broadcast({ kind: "windows", windows }, () => true);
      this.shareAttendance();
    }
    this.countTimer ??= setTimeout(() => {
      this.countTimer = undefined;
      const { followers, remotes } = this.attendance;
      this.broadcast({ kind: "audience", followers, remotes }, (_, role) => role !== "follower");
      this.shareAttendance();
    }, COUNT_DELAY_MS).unref();
  }

  private shareAttendance(): void {
    this.onChange?.({ kind: "attendance", attendance: this.localAttendance });
    this.onAttendance();
  }
}
