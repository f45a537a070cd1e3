import type { EventOf, StageEvent } from "../../../server/protocol/stage.ts";
import { Emitter } from "../emitter.ts";

/** Carries stage events to the tools that display them, whether the events come from this window or another. */
export class StageBus {
  /** Fires for this window's events, which are to be sent to other windows. */
  readonly outgoing = new Emitter<StageEvent>();
  /** Fires just before the whole state of the talk is replayed. */
  readonly cleared = new Emitter<void>();
  private readonly applied = new Emitter<StageEvent>();

  on<Kind extends StageEvent["kind"]>(kind: Kind, listener: (event: EventOf<Kind>) => void): void {
    this.applied.listen((event) => event.kind === kind && listener(event as EventOf<Kind>));
  }

  /** Applies an event in this window only. */
  apply(event: StageEvent): void {
    this.applied.emit(event);
  }

  /** Sends an event to other windows only. Use it for what this window already shows. */
  broadcast(event: StageEvent): void {
    this.outgoing.emit(event);
  }

  /** Applies an event in this window and sends it to the others. */
  dispatch(event: StageEvent): void {
    this.apply(event);
    this.broadcast(event);
  }
}
