import { create } from "../dom.ts";
import { Emitter } from "../emitter.ts";
import type { CaretTarget, CodeEditor } from "./editor.ts";
import { type AssembledProgram, SnippetSource } from "./snippet-source.ts";

/**
 * The visible lines of a code block. They are the server's markup, or an editor while they have the focus or differ
 * from the original.
 */
export class EditableCode {
  /** Fires when the user changes the text in this window. */
  readonly userEdited = new Emitter<string | null>();
  /** Fires when the text changes, in this window or another. */
  readonly textChanged = new Emitter<void>();
  /** Fires when the user presses Shift-Enter. */
  readonly runRequested = new Emitter<void>();
  /** The edited text, or null while the text is the original. */
  editedText: string | null = null;
  private readonly code: HTMLElement;
  private readonly pre: HTMLElement;
  private readonly source: SnippetSource;
  private host: HTMLElement | undefined;
  private editor: CodeEditor | undefined;
  private loading: Promise<CodeEditor | undefined> | undefined;
  private cachedAssembly: AssembledProgram | undefined;
  private size = "";

  constructor(code: HTMLElement, pre: HTMLElement, program: string | undefined) {
    this.code = code;
    this.pre = pre;
    this.source = new SnippetSource(pre.textContent ?? "", program, code.dataset.lines);
  }

  get text(): string {
    return this.editedText ?? this.source.original;
  }

  get assembled(): AssembledProgram {
    this.cachedAssembly ??= this.source.assemble(this.editedText);
    return this.cachedAssembly;
  }

  /** Puts the caret in the code. */
  async edit(target?: CaretTarget): Promise<void> {
    const editor = await this.loadEditor();
    if (!editor) return;
    this.showEditor(true);
    editor.focus(target);
  }

  reset(): void {
    this.replace(null);
    this.userEdited.emit(null);
  }

  replace(text: string | null): void {
    if (text === this.editedText) return;
    this.setText(text);
    if (this.editor) this.editor.replace(this.text);
    // Plain text stands in until the editor has loaded, so that the page always shows the code that would run.
    else this.ensureHost().replaceChildren(create("code", {}, `${this.text}\n`));
    this.showEditor();
    if (text !== null) this.loadEditor();
  }

  remove(): void {
    this.editor?.destroy();
    this.host?.remove();
  }

  private setText(text: string | null): void {
    this.editedText = text === this.source.original ? null : text;
    this.cachedAssembly = undefined;
    this.textChanged.emit();
  }

  /** Returns the editor's parent. It is a `pre`, so that it has every style of the listing that it replaces. */
  private ensureHost(): HTMLElement {
    this.size ||= this.measure();
    this.host ??= create("pre", { class: "editor", "data-ui": true, hidden: true });
    if (!this.host.parentNode) this.pre.after(this.host);
    return this.host;
  }

  private showEditor(isVisible = this.editedText !== null || this.editor?.hasFocus === true): void {
    this.ensureHost().hidden = !isVisible;
    const isResized = this.measure() !== this.size;
    if (isResized) this.code.dispatchEvent(new Event("snippetresize", { bubbles: true }));
    // A listener may have fitted the slide, which changes the size again.
    this.size = this.measure();
  }

  private measure(): string {
    return `${this.code.offsetWidth} ${this.code.offsetHeight}`;
  }

  private loadEditor(): Promise<CodeEditor | undefined> {
    this.loading ??= import("./editor.ts").then(
      ({ CodeEditor }) => {
        this.ensureHost().replaceChildren();
        this.editor = new CodeEditor(this.ensureHost(), this.text, {
          original: this.pre,
          language: this.code.dataset.lang ?? (this.code.dataset.lines === undefined ? "" : "go"),
          mapLines: (text) => this.source.assemble(text).lines,
          onInput: (text) => {
            this.setText(text);
            this.userEdited.emit(this.editedText);
          },
          onUpdate: () => this.showEditor(),
          onRun: () => this.runRequested.emit(),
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
