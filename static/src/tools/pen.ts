import { MAX_STROKE_NUMBERS, type StrokeEvent } from "../../../server/protocol/stage.ts";
import { createSvg } from "../dom.ts";
import { toSlidePoint } from "../stage/slide-units.ts";
import type { Slideshow } from "../stage/slideshow.ts";
import { isOn } from "../stage/state.ts";
import type { StageBus } from "../sync/bus.ts";
import { outlineOf } from "../sync/outline.ts";
import { throttle } from "./throttle.ts";

const keyOf = ({ id, part }: StrokeEvent) => `${id} ${part}`;

/** Lets the presenter draw on slides. Each slide keeps its strokes until they are erased. */
export class PenTool {
  private readonly parts = new Map<string, { stroke: StrokeEvent; path: SVGElement }>();
  private readonly layer = createSvg("g", { class: "strokes" });
  private readonly slideshow: Slideshow;
  private readonly bus: StageBus;

  constructor(slideshow: Slideshow, bus: StageBus, overlay: SVGElement) {
    this.slideshow = slideshow;
    this.bus = bus;
    overlay.append(this.layer);
    overlay.addEventListener("pointerdown", (event) => {
      if (isOn("drawing") && event.isPrimary && event.button === 0) this.draw(event, overlay);
    });
    bus.on("stroke", (stroke) => this.show(stroke));
    bus.cleared.listen(() => {
      this.parts.clear();
      this.layer.replaceChildren();
    });
    slideshow.moved.listen(() => this.layer.replaceChildren(...this.currentParts().map(({ path }) => path)));
  }

  undo(): void {
    const strokes = this.currentParts().map(({ stroke }) => stroke);
    this.erase(strokes.filter(({ id }) => id === strokes.at(-1)?.id));
  }

  clear(): void {
    this.erase(this.currentParts().map(({ stroke }) => stroke));
  }

  private currentParts() {
    return [...this.parts.values()].filter(({ stroke }) => stroke.slide === this.slideshow.position.slide);
  }

  private erase(strokes: readonly StrokeEvent[]): void {
    for (const stroke of strokes) this.bus.dispatch({ ...stroke, points: [] });
  }

  private show(stroke: StrokeEvent): void {
    const path = this.parts.get(keyOf(stroke))?.path ?? createSvg("path");
    const isErased = stroke.points.length === 0;
    if (isErased) this.parts.delete(keyOf(stroke));
    else this.parts.set(keyOf(stroke), { stroke, path });
    // The closing `h0` makes a stroke of one point show as a dot.
    if (!isErased) path.setAttribute("d", `M${stroke.points.join(" ")}h0`);
    if (isErased || stroke.slide !== this.slideshow.position.slide) path.remove();
    else if (!path.isConnected) this.layer.append(path);
  }

  private draw(start: PointerEvent, overlay: SVGElement): void {
    const [id, { slide }] = [Math.floor(Math.random() * 2 ** 48), this.slideshow.position];
    let stroke: StrokeEvent = { kind: "stroke", id, part: 0, slide, outline: outlineOf(this.slideshow), points: [] };
    // A save may renumber the slide, or remove it, while the pen is down.
    const findShown = () => this.parts.get(keyOf(stroke))?.stroke;
    const send = () => {
      const shown = findShown();
      if (shown) this.bus.broadcast(shown);
    };
    const sendSoon = throttle(send);
    const add = ({ clientX, clientY, pointerId }: PointerEvent) => {
      const shown = stroke.points.length > 0 ? findShown() : stroke;
      if (pointerId !== start.pointerId || !shown) return;
      stroke = { ...shown, points: stroke.points };
      if (stroke.points.length >= MAX_STROKE_NUMBERS) {
        send();
        stroke = { ...stroke, part: stroke.part + 1, points: stroke.points.slice(-2) };
      }
      stroke = { ...stroke, points: [...stroke.points, ...toSlidePoint(this.slideshow.current, clientX, clientY)] };
      this.show(stroke);
      sendSoon();
    };
    start.preventDefault();
    overlay.setPointerCapture(start.pointerId);
    overlay.addEventListener("pointermove", add);
    for (const type of ["pointerup", "pointercancel"]) {
      overlay.addEventListener(type, () => overlay.removeEventListener("pointermove", add), { once: true });
    }
    add(start);
  }
}
