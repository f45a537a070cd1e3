// A talk with any number of windows, on a network whose every delivery the test decides. The windows' state machines and
// the server's room are the real ones. Only the sockets, the clocks and the screens are stand-ins.
import { Room } from "../../server/live/room.ts";
import { FollowerSession } from "../../static/src/sync/follower-session.ts";
import { PresenterSession } from "../../static/src/sync/presenter-session.ts";

/** The clocks of the devices are wrong by this many milliseconds. */
const clockErrors = { laptop: 0, phone: -90_000, desktop: 45_000, audience: 0 };

/** Keeps what a window would show, as its tools would. */
class Screen {
  constructor(slide) {
    this.slide = slide;
    this.pointer = null;
    this.clear();
  }

  clear() {
    Object.assign(this, { blackout: false, invitation: false, overview: false, ink: {}, edits: {}, output: {} });
  }

  show(event) {
    const { kind, snippet, change } = event;
    if (kind === "position") Object.assign(this, { slide: event.slide, invitation: false, overview: false });
    if ("on" in event) this[kind] = event.on;
    if (kind === "pointer") this.pointer = event.at;
    if (kind === "stroke") this.ink[event.id] = event.points.length > 0 ? event.points : undefined;
    if (change?.kind === "edit") this.edits[snippet] = change.text;
    if (change?.kind === "start") this.output[snippet] = "";
    if (change?.kind === "output") this.output[snippet] += change.text;
  }
}

export class Simulation {
  time = 1e12;
  windows = [];
  offline = new Set();
  room = new Room(() => {});
  /** Each link is a queue of deliveries that keep their order. */
  links = new Map();
  count = 0;

  /** `view` is `slides`, `presenter` or `follower`. `namesSlide` and `saved` are what the page would find on loading. */
  open(device, view, { slide = 0, namesSlide = false, saved } = {}) {
    const id = `w${++this.count}`;
    const screen = new Screen(slide);
    const window = { id, device, view, screen, socket: undefined };
    const display = { show: (event) => screen.show(event), clear: () => screen.clear() };
    const host = {
      ...display,
      now: () => this.time + clockErrors[device],
      position: () => ({ kind: "position", slide: screen.slide, step: 0 }),
      ownEdits: () => [],
      stopOwnRuns() {},
      sendToServer: (message) => this.sendToServer(window, message),
      sendToWindows: (message) => this.sendToWindows(window, message),
      changed() {},
    };
    const start = {
      window: { tab: id, view, ...saved?.window, id },
      entries: saved?.entries ?? [],
      namesSlide,
      wantsLead: true,
    };
    window.session = view === "follower" ? new FollowerSession(display) : new PresenterSession(host, start);
    this.windows.push(window);
    window.session.open?.();
    this.connect(window);
    return window;
  }

  /** A window that crashes says no goodbye. */
  close(window, { crashes = false } = {}) {
    if (!crashes) window.session.close?.();
    this.disconnect(window);
    this.windows = this.windows.filter((each) => each !== window);
  }

  reload(window) {
    const { device, view, screen, session } = window;
    const saved = { window: session.window, entries: session.part === "active" ? session.state.entries : [] };
    this.close(window);
    return this.open(device, view, { slide: screen.slide, saved });
  }

  act(window, ...events) {
    for (const event of window.view === "follower" ? [] : events) {
      window.screen.show(event);
      window.session.publish(event);
    }
  }

  setOnline(device, isOnline) {
    this.offline[isOnline ? "delete" : "add"](device);
    for (const window of this.windows.filter((each) => each.device === device)) {
      if (isOnline) this.connect(window);
      else this.disconnect(window);
    }
  }

  restartServer() {
    for (const window of this.windows) this.disconnect(window);
    this.room = new Room(() => {});
    for (const window of this.windows) this.connect(window);
  }

  /** Delivers the next message of one link. Returns false when nothing is under way. */
  deliver(choice = 0) {
    const busy = [...this.links.values()].filter((queue) => queue.length > 0);
    busy[choice % busy.length]?.shift()();
    return busy.length > 0;
  }

  /** Brings every device online, and delivers everything. It throws if the messages never end. */
  heal() {
    for (const device of [...this.offline]) this.setOnline(device, true);
    for (let count = 0; this.deliver(count); count++) if (count > 20_000) throw new Error("The messages never end.");
  }

  enqueue(link, deliver) {
    if (!this.links.has(link)) this.links.set(link, []);
    this.links.get(link).push(deliver);
  }

  connect(window) {
    if (window.socket || this.offline.has(window.device)) return;
    const { room } = this;
    const socket = { room, name: `s${++this.count}`, isOpen: false };
    socket.send = (sent) => {
      const message = Buffer.isBuffer(sent) ? JSON.parse(String(sent)) : structuredClone(sent);
      if (message.kind === "joined") message.now = this.time;
      this.enqueue(`${socket.name} down`, () => {
        socket.isOpen = true;
        if (window.socket === socket) window.session.receiveFromServer(message);
      });
    };
    window.socket = socket;
    this.enqueue(`${socket.name} up`, () => room.join(socket, window.view === "follower" ? "follower" : "presenter"));
  }

  /** The server notices only later. What it has sent meanwhile is lost. */
  disconnect(window) {
    const { socket } = window;
    if (!socket) return;
    window.socket = undefined;
    window.session.loseServer();
    this.enqueue(`${socket.name} up`, () => socket.room.leave(socket));
  }

  sendToServer({ socket }, sent) {
    if (!socket?.isOpen) return;
    const { window, entries } = JSON.parse(JSON.stringify(sent));
    this.enqueue(`${socket.name} up`, () =>
      window ? socket.room.announce(socket, window) : socket.room.update(entries, socket),
    );
  }

  sendToWindows(sender, sent) {
    const message = structuredClone(sent);
    for (const window of this.windows) {
      if (window === sender || window.device !== sender.device || window.view === "follower") continue;
      this.enqueue(
        `${sender.id} to ${window.id}`,
        () => this.windows.includes(window) && window.session.receiveFromWindow(message),
      );
    }
  }
}
