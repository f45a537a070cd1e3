import { createSvg } from "../dom.ts";
import { toSlidePoint } from "../stage/slide-units.ts";
import type { Slideshow } from "../stage/slideshow.ts";
import { isOn } from "../stage/state.ts";
import type { StageBus } from "../sync/bus.ts";
import { throttle } from "./throttle.ts";

interface Stroke {
  slide: number;
  points: number[];
  path: SVGElement;
}

/** Lets the presenter draw on slides. Each slide keeps its strokes until they are erased. */
export class PenTool {
  private readonly strokes = new Map<number, Stroke>();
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
    bus.on("stroke", ({ id, slide, from, points }) => this.extend(id, slide, from, points));
    bus.on("erase", ({ ids }) => this.erase(ids));
    bus.cleared.listen(() => this.erase([...this.strokes.keys()]));
    slideshow.moved.listen(() => this.showStrokes());
  }

  undo(): void {
    this.bus.dispatch({ kind: "erase", ids: this.currentStrokeIds().slice(-1) });
  }

  clear(): void {
    this.bus.dispatch({ kind: "erase", ids: this.currentStrokeIds() });
  }

  private currentStrokeIds(): number[] {
    return [...this.strokes].filter(([, { slide }]) => slide === this.slideshow.position.slide).map(([id]) => id);
  }

  private showStrokes(): void {
    this.layer.replaceChildren(...this.currentStrokeIds().flatMap((id) => this.strokes.get(id)?.path ?? []));
  }

  private erase(ids: readonly number[]): void {
    for (const id of ids) this.strokes.delete(id);
    this.showStrokes();
  }

  private extend(id: number, slide: number, from: number, points: readonly number[]): void {
    const stroke = this.strokes.get(id) ?? { slide, points: [], path: createSvg("path") };
    stroke.points = stroke.points.slice(0, from).concat(points);
    // The closing `h0` makes a stroke of one point show as a dot.
    stroke.path.setAttribute("d", `M${stroke.points.join(" ")}h0`);
    this.strokes.set(id, stroke);
    if (slide === this.slideshow.position.slide && !stroke.path.isConnected) this.layer.append(stroke.path);
  }

  private draw(start: PointerEvent, overlay: SVGElement): void {
    const [id, { slide }] = [Math.floor(Math.random() * 2 ** 48), this.slideshow.position];
    const points: number[] = [];
    let sentCount = 0;
    const sendPoints = throttle(() => {
      if (this.strokes.has(id))
        this.bus.broadcast({ kind: "stroke", id, slide, from: sentCount, points: points.slice(sentCount) });
      sentCount = points.length;
    });
    const add = ({ clientX, clientY, pointerId }: PointerEvent) => {
      if (pointerId !== start.pointerId) return;
      points.push(...toSlidePoint(this.slideshow.current, clientX, clientY));
      this.extend(id, slide, 0, points);
      sendPoints();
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
