import type { StageEvent } from "../../../server/protocol/stage.ts";
import { Emitter } from "../dom.ts";

type EventOf<Kind> = Extract<StageEvent, { kind: Kind }>;

/** Each tool shows the events of its kind, whether they come from this window or another. */
export class Bus {
  /** What happens here, for whoever carries it to other windows. */
  readonly outgoing = new Emitter<StageEvent>();
  /** The whole state of the talk is about to be shown afresh. */
  readonly cleared = new Emitter<void>();
  private readonly shown = new Emitter<StageEvent>();

  on<Kind extends StageEvent["kind"]>(kind: Kind, listener: (event: EventOf<Kind>) => void): void {
    this.shown.listen((event) => event.kind === kind && listener(event as EventOf<Kind>));
  }

  show(event: StageEvent): void {
    this.shown.emit(event);
  }

  /** For what this window shows already. */
  tell(event: StageEvent): void {
    this.outgoing.emit(event);
  }

  act(event: StageEvent): void {
    this.show(event);
    this.tell(event);
  }
}
