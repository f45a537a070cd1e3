import type { PanelRect } from "../../../server/protocol/snippet.ts";
import { create } from "../dom.ts";
import { SLIDE_HEIGHT } from "../stage/slide-units.ts";
import {
  chooseDock,
  clampToSlide,
  type Dock,
  locateDock,
  locateOnCanvas,
  measureRecordedOutput,
} from "./panel-geometry.ts";

/**
 * Places an output panel. On a scrolling page it follows its code. On the stage it floats over its slide, which keeps
 * room for it under the code until the user moves it.
 */
export class PanelPlacement {
  /** Set once the user has moved or resized the panel. */
  userRect: PanelRect | undefined;
  private readonly panel: HTMLElement;
  private code: HTMLElement;
  /** This stays in the code while the panel is open, and is as high as the panel when that is docked by it. */
  private readonly room = create("span", { class: "output-room", "data-ui": true });
  private readonly resizes = new ResizeObserver(() => this.update());
  private dock: Dock | undefined;
  private listening = new AbortController();

  constructor(panel: HTMLElement, code: HTMLElement) {
    this.panel = panel;
    this.code = code;
  }

  /** The slide on the stage, or undefined on a scrolling page. */
  get slide(): HTMLElement | undefined {
    return this.code.closest<HTMLElement>(".stage .slides > article") ?? undefined;
  }

  /** Where the panel is now. */
  get rect(): PanelRect {
    const { offsetLeft, offsetTop, offsetWidth, offsetHeight } = this.panel;
    const width = this.slide?.offsetWidth ?? 1;
    const [top, height] = [offsetTop / SLIDE_HEIGHT, offsetHeight / SLIDE_HEIGHT];
    return this.userRect ?? { left: offsetLeft / width, top, width: offsetWidth / width, height };
  }

  private get isOpen(): boolean {
    return this.panel.parentElement !== null;
  }

  /** Opens the panel, or moves it to the right parent after a change of the view or the code's element. */
  open(code = this.code): void {
    this.code = code;
    const parent = this.slide ?? code;
    if (this.room.parentElement !== code) code.append(this.room);
    if (this.panel.parentElement !== parent) {
      parent.append(this.panel);
      this.listening.abort();
      this.listening = new AbortController();
      parent.addEventListener("slidefit", () => this.update(), { signal: this.listening.signal });
      this.resizes.observe(this.panel);
      this.dock = undefined;
    }
    this.update();
  }

  setCode(code: HTMLElement): void {
    if (this.isOpen) this.open(code);
    else this.code = code;
  }

  /** Chooses the place afresh, as the code or the kind of run may have changed. */
  redock(): void {
    this.dock = undefined;
    this.update();
  }

  setUserRect(rect: PanelRect): void {
    this.userRect = clampToSlide(rect);
    this.update();
  }

  close(): void {
    this.listening.abort();
    this.resizes.disconnect();
    this.keepRoom(0);
    this.panel.remove();
    this.room.remove();
  }

  private update(): void {
    const { slide, panel, code } = this;
    if (!slide || !this.isOpen) return this.keepRoom(0);
    // A slide that has not been shown yet is fitted later, and says so then.
    if (slide.dataset.room !== undefined) this.dock ??= chooseDock(code, slide, "preview" in panel.dataset);
    const docked = code.closest(".canvas")
      ? locateOnCanvas(code, slide)
      : this.dock && locateDock(this.dock, code, slide);
    const rect = this.userRect ?? docked;
    panel.classList.toggle("docked", !this.userRect);
    for (const [name, fraction] of Object.entries(rect ?? {}))
      panel.style.setProperty(`--panel-${name}`, `${fraction * 100}%`);
    const side = this.userRect ? undefined : this.dock?.side;
    this.room.classList.toggle("beside", side === "beside");
    this.keepRoom(
      side === "under" || side === "beside" ? Math.max(1, panel.offsetHeight - measureRecordedOutput(code)) : 0,
    );
  }

  private keepRoom(height: number): void {
    const before = this.room.getAttribute("style");
    if (height > 0) this.room.style.setProperty("--room", `${height}px`);
    else this.room.removeAttribute("style");
    if (this.room.getAttribute("style") !== before)
      this.code.dispatchEvent(new Event("snippetresize", { bubbles: true }));
  }
}
