import { create, Emitter } from "../dom.ts";
import type { Editor, Target } from "./editor.ts";
import { type Assembled, Source } from "./source.ts";

/** The shown lines of a block: the server's markup, or an editor in its place while they are being or were edited. */
export class Listing {
  /** The user changed the text in this window. */
  readonly edits = new Emitter<string | null>();
  /** The text changed, here or in another window. */
  readonly shown = new Emitter<void>();
  /** Shift-Enter was pressed. */
  readonly runs = new Emitter<void>();
  /** Null while the text is the original. */
  edited: string | null = null;
  private readonly code: HTMLElement;
  private readonly pre: HTMLElement;
  private readonly source: Source;
  private host: HTMLElement | undefined;
  private editor: Editor | undefined;
  private loading: Promise<Editor | undefined> | undefined;
  private assembly: Assembled | undefined;
  private size = "";

  constructor(code: HTMLElement, pre: HTMLElement, program: string | undefined) {
    this.code = code;
    this.pre = pre;
    this.source = new Source(pre.textContent ?? "", program, code.dataset.lines);
  }

  get text(): string {
    return this.edited ?? this.source.original;
  }

  get assembled(): Assembled {
    this.assembly ??= this.source.assemble(this.edited);
    return this.assembly;
  }

  /** Puts the caret in the code. */
  async edit(target?: Target): Promise<void> {
    const editor = await this.load();
    if (!editor) return;
    this.showEditor(true);
    editor.focus(target);
  }

  reset(): void {
    this.replace(null);
    this.edits.emit(null);
  }

  replace(text: string | null): void {
    if (text === this.edited) return;
    this.take(text);
    if (this.editor) this.editor.replace(this.text);
    // Until the editor comes, and if it never does, what would be run is still what is shown.
    else this.hostElement().replaceChildren(create("code", {}, `${this.text}\n`));
    this.showEditor();
    if (text !== null) this.load();
  }

  remove(): void {
    this.editor?.destroy();
    this.host?.remove();
  }

  private take(text: string | null): void {
    this.edited = text === this.source.original ? null : text;
    this.assembly = undefined;
    this.shown.emit();
  }

  /** It is a `pre`, so that it has every style of the listing that it stands in for. */
  private hostElement(): HTMLElement {
    this.size ||= this.measure();
    this.host ??= create("pre", { class: "editor", "data-ui": true, hidden: true });
    if (!this.host.parentNode) this.pre.after(this.host);
    return this.host;
  }

  private showEditor(isWanted = this.edited !== null || this.editor?.hasFocus === true): void {
    this.hostElement().hidden = !isWanted;
    const isResized = this.measure() !== this.size;
    if (isResized) this.code.dispatchEvent(new Event("snippetresize", { bubbles: true }));
    // A listener may have fitted the slide, which changes the size again.
    this.size = this.measure();
  }

  private measure(): string {
    return `${this.code.offsetWidth} ${this.code.offsetHeight}`;
  }

  private load(): Promise<Editor | undefined> {
    this.loading ??= import("./editor.ts").then(
      ({ Editor }) => {
        this.hostElement().replaceChildren();
        this.editor = new Editor(this.hostElement(), this.text, {
          original: this.pre,
          language: this.code.dataset.lang ?? (this.code.dataset.lines === undefined ? "" : "go"),
          lines: (text) => this.source.assemble(text).lines,
          typed: (text) => {
            this.take(text);
            this.edits.emit(this.edited);
          },
          settled: () => this.showEditor(),
          run: () => this.runs.emit(),
        });
        return this.editor;
      },
      () => {
        this.loading = undefined;
        const notice = create("span", { class: "trouble", role: "alert" }, "The editor could not be loaded");
        const tools = this.code.querySelector(":scope > .code-tools:not(:has(.trouble))");
        tools?.prepend(notice);
        setTimeout(() => notice.remove(), 4000);
        return undefined;
      },
    );
    return this.loading;
  }
}
