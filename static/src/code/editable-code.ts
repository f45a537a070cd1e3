import { create } from "../dom.ts";
import { Emitter } from "../emitter.ts";
import { loadScript } from "../load-script.ts";
import { hasServer } from "../urls.ts";
import type { CaretTarget, CodeEditor, EditorListing } from "./editor.ts";
import type { CodeMarkup } from "./find-code.ts";
import { type AssembledProgram, SnippetSource } from "./snippet-source.ts";

export function importEditor(): Promise<typeof import("./editor.ts")> {
  return hasServer ? import("./editor.ts") : loadScript("offline/editor.js", "presentEditor");
}

function readSource({ node, pre, program }: CodeMarkup): SnippetSource {
  return new SnippetSource(pre.textContent ?? "", program?.textContent ?? undefined, node.dataset.lines);
}

/**
 * The visible lines of a code block. They are the server's markup, or an editor while they have the focus or differ
 * from the original.
 */
export class EditableCode {
  /** Fires when the user changes the text in this window. */
  readonly userEdited = new Emitter<string>();
  /** Fires when the text changes, for whatever reason. */
  readonly textChanged = new Emitter<void>();
  /** Fires when the user presses Shift-Enter. */
  readonly runRequested = new Emitter<void>();
  markup: CodeMarkup;
  text: string;
  private source: SnippetSource;
  private host: HTMLElement | undefined;
  private editor: CodeEditor | undefined;
  private loading: Promise<CodeEditor | undefined> | undefined;
  private cachedAssembly: AssembledProgram | undefined;
  private size = "";
  private isRemoved = false;

  constructor(markup: CodeMarkup) {
    this.markup = markup;
    this.source = readSource(markup);
    this.text = this.source.original;
  }

  /** The edited text, or null while the text is the original. */
  get editedText(): string | null {
    return this.text === this.source.original ? null : this.text;
  }

  get assembled(): AssembledProgram {
    this.cachedAssembly ??= this.source.assemble(this.editedText);
    return this.cachedAssembly;
  }

  /** Maps the name of each `-with` file to its path from the content root. */
  get attachedFiles(): Record<string, string> | undefined {
    const json = this.markup.program?.dataset.with;
    return json === undefined ? undefined : JSON.parse(json);
  }

  /** Puts the caret in the code. */
  async edit(target?: CaretTarget): Promise<void> {
    const editor = await this.loadEditor();
    if (!editor) return;
    this.showEditor(true);
    editor.focus(target);
  }

  show(text: string): void {
    if (text === this.text) return;
    this.setText(text);
    this.drawText();
  }

  /** Takes the editor, with its caret and its history, to the markup of a newer page, and shows this text there. */
  moveTo(markup: CodeMarkup, text: string): void {
    this.markup = markup;
    this.source = readSource(markup);
    this.setText(text);
    if (this.host) markup.pre.after(this.host);
    this.editor?.setListing(this.listing);
    // The editor has lost the focus by being moved, and can get it back only if it stays visible for now.
    if (this.host || this.editedText !== null) this.drawText(this.editedText !== null || this.host?.hidden === false);
    if (this.host) queueMicrotask(() => this.showEditor());
  }

  remove(): void {
    this.isRemoved = true;
    this.editor?.destroy();
    this.host?.remove();
  }

  reportResize(): void {
    this.markup.node.dispatchEvent(new Event("snippetresize", { bubbles: true }));
  }

  private get listing(): EditorListing {
    const { pre, node } = this.markup;
    const { source } = this;
    const language = node.dataset.lang ?? (node.dataset.lines === undefined ? "" : "go");
    return { original: pre, language, mapLines: (text) => source.assemble(text).lines };
  }

  private setText(text: string): void {
    this.text = text;
    this.cachedAssembly = undefined;
    this.textChanged.emit();
  }

  private drawText(isVisible?: boolean): void {
    if (this.editor) this.editor.replace(this.text);
    // Plain text stands in until the editor has loaded, so that the page always shows the code that would run.
    else this.ensureHost().replaceChildren(create("code", {}, `${this.text}\n`));
    this.showEditor(isVisible);
    if (this.editedText !== null) this.loadEditor();
  }

  /** Returns the editor's parent. It is a `pre`, so that it has every style of the listing that it replaces. */
  private ensureHost(): HTMLElement {
    this.size ||= this.measure();
    this.host ??= create("pre", { class: "editor", "data-ui": true, hidden: true });
    if (!this.host.parentNode) this.markup.pre.after(this.host);
    return this.host;
  }

  private showEditor(isVisible = this.editedText !== null || this.editor?.hasFocus === true): void {
    this.ensureHost().hidden = !isVisible;
    if (this.measure() !== this.size) this.reportResize();
    // A listener may have fitted the slide, which changes the size again.
    this.size = this.measure();
  }

  private measure(): string {
    return `${this.markup.node.offsetWidth} ${this.markup.node.offsetHeight}`;
  }

  private loadEditor(): Promise<CodeEditor | undefined> {
    this.loading ??= importEditor().then(
      ({ CodeEditor }) => {
        if (this.isRemoved) return undefined;
        this.ensureHost().replaceChildren();
        this.editor = new CodeEditor(this.ensureHost(), this.text, this.listing, {
          onInput: (text) => {
            this.setText(text);
            this.userEdited.emit(text);
          },
          onUpdate: () => this.showEditor(),
          onRun: () => this.runRequested.emit(),
        });
        return this.editor;
      },
      () => {
        this.loading = undefined;
        const notice = create("span", { class: "trouble", role: "alert" }, "The editor could not be loaded");
        const tools = this.markup.node.querySelector(":scope > .code-tools:not(:has(.trouble))");
        tools?.prepend(notice);
        setTimeout(() => notice.remove(), 4000);
        return undefined;
      },
    );
    return this.loading;
  }
}
