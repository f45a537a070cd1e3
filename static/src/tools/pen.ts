import { createSvg } from "../dom.ts";
import type { Show } from "../stage/show.ts";
import { isOn, slidePoint } from "../stage/state.ts";
import type { Bus } from "../sync/bus.ts";
import { throttled } from "./overlay.ts";

interface Stroke {
  slide: number;
  points: number[];
  path: SVGElement;
}

/** Drawing on slides. Each slide keeps its strokes until they are undone. */
export class Pen {
  private readonly strokes = new Map<number, Stroke>();
  private readonly layer = createSvg("g", { class: "strokes" });
  private readonly show: Show;
  private readonly bus: Bus;

  constructor(show: Show, bus: Bus, overlay: SVGElement) {
    this.show = show;
    this.bus = bus;
    overlay.append(this.layer);
    overlay.addEventListener("pointerdown", (event) => {
      if (isOn("drawing") && event.isPrimary && event.button === 0) this.draw(event, overlay);
    });
    bus.on("stroke", ({ id, slide, from, points }) => this.extend(id, slide, from, points));
    bus.on("erase", ({ ids }) => this.erase(ids));
    bus.cleared.listen(() => this.erase([...this.strokes.keys()]));
    show.moved.listen(() => this.showStrokes());
  }

  undo(): void {
    this.bus.act({ kind: "erase", ids: this.onThisSlide().slice(-1) });
  }

  clear(): void {
    this.bus.act({ kind: "erase", ids: this.onThisSlide() });
  }

  private onThisSlide(): number[] {
    return [...this.strokes].filter(([, { slide }]) => slide === this.show.position.slide).map(([id]) => id);
  }

  private showStrokes(): void {
    this.layer.replaceChildren(...this.onThisSlide().flatMap((id) => this.strokes.get(id)?.path ?? []));
  }

  private erase(ids: readonly number[]): void {
    for (const id of ids) this.strokes.delete(id);
    this.showStrokes();
  }

  private extend(id: number, slide: number, from: number, points: readonly number[]): void {
    const stroke = this.strokes.get(id) ?? { slide, points: [], path: createSvg("path") };
    stroke.points = stroke.points.slice(0, from).concat(points);
    // The last part makes a dot of a stroke that has one point.
    stroke.path.setAttribute("d", `M${stroke.points.join(" ")}h0`);
    this.strokes.set(id, stroke);
    if (slide === this.show.position.slide && !stroke.path.isConnected) this.layer.append(stroke.path);
  }

  private draw(start: PointerEvent, overlay: SVGElement): void {
    const [id, { slide }] = [Math.floor(Math.random() * 2 ** 48), this.show.position];
    const points: number[] = [];
    let told = 0;
    const tell = throttled(() => {
      if (this.strokes.has(id)) this.bus.tell({ kind: "stroke", id, slide, from: told, points: points.slice(told) });
      told = points.length;
    });
    const add = ({ clientX, clientY, pointerId }: PointerEvent) => {
      if (pointerId !== start.pointerId) return;
      points.push(...slidePoint(this.show.current, clientX, clientY));
      this.extend(id, slide, 0, points);
      tell();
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
