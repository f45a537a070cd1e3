import type { LiveServerMessage } from "../../../server/protocol/live.ts";
import type { ListenerAction, ParticipationView, PresenterAction } from "../../../server/protocol/participation.ts";
import { Emitter } from "../emitter.ts";
import type { ServerConnection } from "../live/connection.ts";
import { isFollower } from "../stage/state.ts";
import { showToast } from "../tools/toast.ts";
import { createRandomId, readSecret } from "./browser-storage.ts";
import { Outbox } from "./outbox.ts";

type ActionOf<Kind> = Extract<ListenerAction, { kind: Kind }>;

/** A page's side of taking part in its room. It holds what the server has said, and sends what the user does. */
export class RoomClient {
  readonly changed = new Emitter<void>();
  readonly refused = new Emitter<{ action: ListenerAction; reason: string }>();
  view: ParticipationView = {};
  private readonly connection: ServerConnection;
  private readonly outbox = new Outbox();
  /** The server has sent the room's state since the socket last opened. */
  private hasJoined = false;

  constructor(connection: ServerConnection) {
    this.connection = connection;
    connection.messages.listen((message) => this.receive(message));
    connection.changed.listen(() => {
      this.hasJoined = false;
      this.join();
      this.changed.emit();
    });
    addEventListener("storage", () => isFollower && this.changed.emit());
  }

  get isConnected(): boolean {
    return this.hasJoined && this.connection.isOpen;
  }

  /** A viewer who only reads the talk has no role. */
  get role(): "listener" | "presenter" | undefined {
    return isFollower ? "listener" : this.connection.rights?.lead ? "presenter" : undefined;
  }

  /** Asks for the room's state. After a live update, this also makes the server read the talk again. */
  join(): void {
    if (this.role) this.connection.send({ kind: "participate", secret: isFollower ? readSecret() : "" });
  }

  /** Sends a listener's action now or when the server is back, and again until it is stored. */
  submit(action: ListenerAction): void {
    const { id } = this.outbox.add(action);
    if (this.isConnected) this.connection.send({ kind: "act", id, action });
    this.changed.emit();
  }

  /** Returns this browser's actions of one kind that are not stored yet. */
  listPending<Kind extends ListenerAction["kind"]>(kind: Kind): ActionOf<Kind>[] {
    return this.outbox
      .list()
      .map(({ action }) => action)
      .filter((action): action is ActionOf<Kind> => action.kind === kind);
  }

  /** A presenter's action is not kept for later, when it might surprise them in front of the room. */
  command(action: PresenterAction): void {
    if (this.isConnected) this.connection.send({ kind: "act", id: createRandomId(), action });
    else showToast("The server cannot be reached just now.");
  }

  private receive(message: LiveServerMessage): void {
    if (message.kind === "participation") {
      this.view = { ...this.view, ...message.view };
      const unsent = this.hasJoined || !isFollower ? [] : this.outbox.list();
      for (const { id, action } of unsent) this.connection.send({ kind: "act", id, action });
      this.hasJoined = true;
    } else if (message.kind === "acted") {
      const [action, reason] = [isFollower ? this.outbox.remove(message.id) : undefined, message.refusal];
      if (reason && action) this.refused.emit({ action, reason });
      else if (reason && !isFollower) showToast(reason);
    } else return;
    this.changed.emit();
  }
}
