import { type ColorName, createColorPalette, namedColors } from "ansi-sequence-parser";
import type { Stream } from "../../../server/protocol/snippet.ts";
import { button, create } from "../dom.ts";
import { type Part, Screen, type Style } from "./screen.ts";

/** A stretch of a line that leads somewhere. */
export interface Link {
  from: number;
  to: number;
  follow(): void;
}

const variables = namedColors.map((name) => [name, `var(--ansi-${name.replace("bright", "").toLowerCase()})`]);
const palette = createColorPalette(Object.fromEntries(variables) as Record<ColorName, string>);

function paint({ style, classList }: HTMLElement, { foreground, background, decorations }: Style): void {
  const [text, fill] = [foreground, background].map((colour) => (colour && palette.value(colour)) ?? "");
  const isReversed = decorations.has("reverse");
  style.backgroundColor = (isReversed ? text || "var(--output-text)" : fill) ?? "";
  // The sixteen colours are all light, to be read on the dark panel. So the text on one of them is dark.
  const isOnLight = isReversed || (background?.type === "named" && !/black/i.test(background.name));
  style.color = isOnLight ? "var(--output-background)" : (text ?? "");
  if (background?.type === "named" && !isOnLight) style.backgroundColor = "";
  classList.add(...Array.from(decorations, (name) => `ansi-${name}`));
}

/** Browsers tell the other kinds of picture by their content. */
function picture(line: string): HTMLElement | undefined {
  const data = /^IMAGE:\s*([A-Za-z\d+/]{16,}={0,2})\s*$/.exec(line)?.[1];
  if (!data) return undefined;
  const type = /^(PHN2Z|PD94b)/.test(data) ? "svg+xml" : "png";
  return create("img", { src: `data:image/${type};base64,${data}`, alt: "A picture from the program" });
}

/** Shows a `Screen`, at most once a frame. Output becomes text nodes and pictures, and never markup. */
export class Terminal {
  readonly element = create("div", { class: "output-text", role: "log", "aria-label": "Output", tabindex: 0 });
  private readonly links: (message: string) => Link[];
  private screen = new Screen();
  private drawn = new Map<Part[], HTMLElement>();
  /** The line that was last, and so may have changed since. */
  private open: Part[] = [];
  private isEnded = false;
  private isDue = false;
  private follows = true;
  private readonly gap = create("div", { class: "output-gap" });

  constructor(links: (message: string) => Link[]) {
    this.links = links;
    // A picture takes its room only once it is decoded.
    this.element.addEventListener("load", () => this.follow(), true);
    new ResizeObserver(() => this.follow()).observe(this.element);
  }

  clear(): void {
    this.screen = new Screen();
    this.isEnded = false;
    this.draw();
  }

  write(stream: Stream, text: string): void {
    this.screen.write(stream, text);
    if (!this.isDue) requestAnimationFrame(() => this.isDue && this.draw());
    this.isDue = true;
  }

  end(): void {
    this.isEnded = true;
    this.draw();
  }

  private draw(): void {
    const { element, gap } = this;
    const { lines, dropped } = this.screen;
    this.isDue = false;
    this.follows = element.scrollHeight - element.scrollTop - element.clientHeight < 40;
    const kept = new Set(lines);
    for (const [line, row] of this.drawn) {
      if (kept.has(line) && line !== this.open) continue;
      row.remove();
      this.drawn.delete(line);
    }
    this.open = lines.at(-1) ?? [];
    for (const line of lines) {
      if (this.drawn.has(line) || (line === this.open && line.length === 0)) continue;
      this.drawn.set(line, element.appendChild(this.row(line, line !== this.open || this.isEnded)));
    }
    gap.textContent = `${dropped.toLocaleString()} earlier lines are not shown`;
    if (dropped > 0) element.prepend(gap);
    else gap.remove();
    this.follow();
  }

  private follow(): void {
    if (this.follows) this.element.scrollTop = this.element.scrollHeight;
  }

  private row(parts: Part[], isWhole: boolean): HTMLElement {
    const line = parts.map(({ text }) => text).join("");
    const stream = parts[0]?.stream;
    const row = create("div", { class: stream && `from-${stream}` });
    if (stream === "stdout" && line.startsWith("IMAGE:")) {
      const image = isWhole ? picture(line) : "";
      if (image !== undefined) {
        row.append(image);
        return row;
      }
    }
    row.append(...parts.map((part) => this.span(part)));
    return row;
  }

  private span({ stream, style, text }: Part): HTMLElement {
    const span = create("span", { class: stream });
    if (style) paint(span, style);
    let shown = 0;
    for (const { from, to, follow } of stream === "stdin" ? [] : this.links(text)) {
      span.append(text.slice(shown, from), button(text.slice(from, to), follow, { title: "Go to this line" }));
      shown = to;
    }
    span.append(text.slice(shown));
    return span;
  }
}
