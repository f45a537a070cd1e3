import { create, createButton } from "../dom.ts";
import { Emitter } from "../emitter.ts";
import type { Slideshow } from "../stage/slideshow.ts";
import { isPresenterView } from "../stage/state.ts";
import type { StageBus } from "../sync/bus.ts";

const descriptions = {
  invitation: "The audience sees the QR code.",
  overview: "The audience sees the overview.",
};

type OverlayKind = keyof typeof descriptions;
const kinds = Object.keys(descriptions) as OverlayKind[];

/** Knows what covers the slide on the projector. Any move closes it. A presenter view says so, and can close it too. */
export class AudienceOverlays {
  readonly changed = new Emitter<void>();
  private readonly open = new Set<OverlayKind>();
  private readonly bus: StageBus;

  constructor(slideshow: Slideshow, bus: StageBus) {
    this.bus = bus;
    for (const kind of kinds) bus.on(kind, ({ on }) => this.record([kind], on));
    bus.on("position", () => this.record(kinds, false));
    bus.outgoing.listen(({ kind }) => kind === "position" && this.record(kinds, false));
    bus.cleared.listen(() => this.record(kinds, false));
    if (isPresenterView) slideshow.root.append(this.createNotice());
  }

  isOpen(kind: OverlayKind): boolean {
    return this.open.has(kind);
  }

  set(kind: OverlayKind, on: boolean): void {
    if (on !== this.isOpen(kind)) this.bus.dispatch({ kind, on });
  }

  /** Returns false if nothing was open. */
  closeAll(): boolean {
    const open = [...this.open];
    for (const kind of open) this.set(kind, false);
    return open.length > 0;
  }

  private record(changed: readonly OverlayKind[], on: boolean): void {
    const before = this.open.size;
    for (const kind of changed) this.open[on ? "add" : "delete"](kind);
    if (this.open.size !== before) this.changed.emit();
  }

  private createNotice(): HTMLElement {
    const text = create("p", { role: "status" });
    const close = createButton("Close it", () => this.closeAll(), { class: "primary" });
    const notice = create("div", { class: "overlay-notice", "data-ui": true, hidden: true }, text, close);
    this.changed.listen(() => {
      const kind = kinds.find((each) => this.isOpen(each));
      notice.hidden = !kind;
      text.textContent = kind ? descriptions[kind] : "";
    });
    return notice;
  }
}
