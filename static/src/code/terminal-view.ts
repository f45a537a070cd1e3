import { groupTables, type OutputBlock } from "../../../server/protocol/result-table.ts";
import type { StreamName } from "../../../server/protocol/snippet.ts";
import {
  countCharacters,
  isPictureLine,
  MAX_LINE_LENGTH,
  type OutputSpan,
  pictureUrl,
  TerminalBuffer,
} from "../../../server/protocol/terminal-buffer.ts";
import { ansiStyleToCss } from "../../../server/protocol/terminal-style.ts";
import { create, createButton } from "../dom.ts";
import { createResultTable } from "./result-table-view.ts";

/** A clickable range within a line of output. */
export interface OutputLink {
  from: number;
  to: number;
  onClick(): void;
}

/** After a draw, the next one waits this many times as long as it took, so that a flood leaves time for the keys. */
const REST_FACTOR = 4;

/** No panel shows more than this at once. */
const [MAX_VISIBLE_LINES, MAX_VISIBLE_CHARACTERS] = [100, 10_000];

function parseImageLine(line: string): HTMLElement | undefined {
  const src = pictureUrl(line);
  return src ? create("img", { src, alt: "A picture from the program" }) : undefined;
}

/** Returns the index of the first line that may be in sight when the panel is scrolled to its end. */
function findFirstInSight(lines: OutputBlock[]): number {
  let characters = 0;
  return lines.findLastIndex((line, index) => {
    characters += Array.isArray(line) ? countCharacters(line) : 0;
    return characters > MAX_VISIBLE_CHARACTERS || lines.length - index > MAX_VISIBLE_LINES;
  });
}

/** Draws a `TerminalBuffer`, at most once a frame. Output becomes text nodes, images and tables, never markup. */
export class TerminalView {
  readonly element = create("div", { class: "output-text", role: "log", "aria-label": "Output", tabindex: 0 });
  private readonly findLinks: (message: string) => OutputLink[];
  private readonly hasTables: boolean;
  private buffer = new TerminalBuffer();
  private rows = new Map<OutputBlock, HTMLElement>();
  /** The line that was last at the previous draw. It is the only one that may have changed since. */
  private lastLine: OutputSpan[] = [];
  private isEnded = false;
  private isDrawPending = false;
  private nextDrawTime = 0;
  private isAtBottom = true;
  /** Where the view last scrolled to by itself. */
  private followedTop = 0;
  private readonly droppedNotice = create("div", { class: "output-gap" });

  constructor(findLinks: (message: string) => OutputLink[], hasTables: boolean) {
    this.findLinks = findLinks;
    this.hasTables = hasTables;
    // An image gets its height only once it is decoded.
    this.element.addEventListener("load", () => this.keepAtBottom(), true);
    new ResizeObserver(() => this.keepAtBottom()).observe(this.element);
  }

  clear(): void {
    this.buffer = new TerminalBuffer();
    this.isEnded = false;
    this.draw();
  }

  write(stream: StreamName, text: string): void {
    this.buffer.write(stream, text);
    if (!this.isDrawPending) requestAnimationFrame(this.drawWhenRested);
    this.isDrawPending = true;
  }

  end(): void {
    this.isEnded = true;
    this.draw();
  }

  private readonly drawWhenRested = (): void => {
    const start = performance.now();
    if (!this.isDrawPending) return;
    if (start < this.nextDrawTime) return void requestAnimationFrame(this.drawWhenRested);
    this.draw();
    this.nextDrawTime = performance.now() + REST_FACTOR * (performance.now() - start);
  };

  private draw(): void {
    const { element, droppedNotice } = this;
    const { lines, dropped } = this.buffer;
    this.isDrawPending = false;
    this.isAtBottom =
      element.scrollHeight - element.scrollTop - element.clientHeight < 40 || element.scrollTop === this.followedTop;
    const blocks = this.hasTables ? groupTables(lines) : lines;
    const kept = new Set(blocks);
    for (const [line, row] of this.rows) {
      if (kept.has(line) && line !== this.lastLine) continue;
      row.remove();
      this.rows.delete(line);
    }
    this.lastLine = lines.at(-1) ?? [];
    const firstInSight = findFirstInSight(blocks);
    let previous: HTMLElement | undefined;
    for (const [index, line] of blocks.entries()) {
      previous = this.rows.get(line) ?? previous;
      if (this.rows.has(line) || (line === this.lastLine && line.length === 0)) continue;
      const isText = Array.isArray(line);
      const row = isText ? this.row(line, line !== this.lastLine || this.isEnded) : createResultTable(line);
      if (isText && index < firstInSight) row.classList.add("far");
      // A new row is not always the last, since a table whose top is dropped turns back into lines.
      if (previous) previous.after(row);
      else element.prepend(row);
      this.rows.set(line, row);
      previous = row;
    }
    droppedNotice.textContent = `${dropped.toLocaleString()} earlier lines are not shown`;
    if (dropped > 0) element.prepend(droppedNotice);
    else droppedNotice.remove();
    this.keepAtBottom();
  }

  private keepAtBottom(): void {
    const { element } = this;
    if (!this.isAtBottom) return;
    // A result is read from its top. The element is positioned, so a child's offset is measured from it.
    const table = element.querySelector<HTMLElement>(":scope > .result-table:last-child");
    const tableTop = table && table.offsetTop - Number.parseFloat(getComputedStyle(element).paddingTop);
    element.scrollTop = tableTop ?? element.scrollHeight;
    this.followedTop = element.scrollTop;
  }

  private row(spans: OutputSpan[], isComplete: boolean): HTMLElement {
    const stream = spans[0]?.stream;
    const row = create("div", { class: stream && `from-${stream}` });
    if (isPictureLine(spans)) {
      const image = isComplete ? parseImageLine(spans.map(({ text }) => text).join("")) : "";
      if (image !== undefined) {
        row.append(image);
        return row;
      }
    }
    // Only a line that was taken for a picture can be longer than the limit.
    const shorten = (text: string) => (text.length > 2 * MAX_LINE_LENGTH ? `${text.slice(0, MAX_LINE_LENGTH)}…` : text);
    row.append(...spans.map((part) => this.span({ ...part, text: shorten(part.text) })));
    return row;
  }

  private span({ stream, style, text }: OutputSpan): HTMLElement {
    const span = create("span", { class: stream });
    if (style) span.style.cssText = ansiStyleToCss(style);
    let shown = 0;
    for (const { from, to, onClick } of stream === "stdin" ? [] : this.findLinks(text)) {
      span.append(text.slice(shown, from), createButton(text.slice(from, to), onClick, { title: "Go to this line" }));
      shown = to;
    }
    span.append(text.slice(shown));
    return span;
  }
}
