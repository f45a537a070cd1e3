import type { ExerciseWork } from "../../../server/protocol/exercises/types.ts";
import type { ExerciseChange } from "../../../server/protocol/snippet.ts";
import type { GuestCode } from "./handle.ts";
import type { WorkRole, WorkStore } from "./work-store.ts";

/** Decides which work an exercise shows: a guest's, that of another window of the presenter's, or this browser's own. */
export class ShownWork {
  guest: GuestCode | undefined;
  private readonly id: string;
  private readonly store: WorkStore;
  private readonly getRole: () => WorkRole;
  private guestWork: ExerciseWork = {};
  private mirrored: ExerciseWork = {};

  constructor(id: string, store: WorkStore, getRole: () => WorkRole) {
    this.id = id;
    this.store = store;
    this.getRole = getRole;
  }

  get stored(): ExerciseWork {
    return this.store.read(this.getRole(), this.id);
  }

  get own(): ExerciseWork {
    return { ...this.stored, ...this.mirrored };
  }

  get shown(): ExerciseWork {
    return this.guest ? { hints: this.own.hints, ...this.guestWork } : this.own;
  }

  get isAtRisk(): boolean {
    return this.store.isAtRisk(this.getRole(), this.id);
  }

  setGuest(guest: GuestCode | undefined): void {
    const text = guest?.code.replace(/\r\n?/g, "\n") ?? "";
    this.guest = guest;
    this.guestWork = { edit: { text, base: text } };
  }

  /** Records what the user has done in this window. */
  update(change: ExerciseWork): void {
    if (this.guest && !("hints" in change)) return void Object.assign(this.guestWork, change);
    this.store.update(this.getRole(), this.id, change);
    for (const key of Object.keys(change)) Reflect.deleteProperty(this.mirrored, key);
  }

  /** Describes the work for the presenter's other windows. */
  describe(): Omit<ExerciseChange, "kind" | "isSolutionOpen"> {
    const { edit, hints, check } = this.own;
    return { own: { edit, hints, check }, guest: this.guest && { code: this.guest.code, work: this.guestWork } };
  }

  /** A guest's work is taken only by a window that shows the same guest, so it never passes for the presenter's own. */
  receive({ own: { edit, hints, check }, guest }: ExerciseChange): void {
    this.mirrored = { edit, hints, check };
    if (guest && guest.code === this.guest?.code) this.guestWork = { ...guest.work };
  }

  clearMirrored(): void {
    this.mirrored = {};
  }
}
