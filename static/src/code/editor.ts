import { defaultKeymap, history, historyKeymap, indentWithTab, isolateHistory } from "@codemirror/commands";
import { bracketMatching, indentOnInput, indentUnit } from "@codemirror/language";
import { Annotation, Compartment, EditorState } from "@codemirror/state";
import { EditorView, keymap, type ViewUpdate } from "@codemirror/view";
import { highlighting, loadLanguage } from "./editor-languages.ts";
import { lineStyles, markLine } from "./editor-lines.ts";
import type { AssembledProgram } from "./snippet-source.ts";

/** Where to put the caret: a point on the screen, or a line and column of the shown code, counted from 1. */
export type CaretTarget = { x: number; y: number } | { line: number; column: number };

export interface CodeEditorOptions {
  /** The server's listing, whose numbers and highlights the editor keeps. */
  original: HTMLElement;
  language: string;
  mapLines(text: string): AssembledProgram["lines"];
  onInput(text: string): void;
  /** Called after the text or the focus has changed and the DOM has been updated. */
  onUpdate(): void;
  onRun(): void;
}

const externalChange = Annotation.define<true>();

/** Turns off CodeMirror's font and spacing, so that the editor looks like the listing that it replaces. */
const inheritedTheme = EditorView.theme({
  "&.cm-focused": { outline: "none" },
  ".cm-scroller": { overflow: "visible", font: "inherit" },
  ".cm-content": { padding: "0", caretColor: "var(--accent)" },
  ".cm-line": { padding: "0" },
  "&.cm-focused .cm-matchingBracket": { background: "color-mix(in srgb, var(--accent) 22%, transparent)" },
  "&.cm-focused .cm-nonmatchingBracket": { background: "none" },
});

/** Returns the unit of indentation that the text uses, or else the one that is usual in the language. */
function detectIndent(text: string, language: string): string {
  if (/^\t/m.test(text) || /^go(lang)?$/.test(language)) return "\t";
  const widths = Array.from(text.matchAll(/^ {2,8}(?=[^\s*])/gm), ([spaces]) => spaces.length);
  return " ".repeat(widths.length > 0 ? Math.min(...widths) : /^py/.test(language) ? 4 : 2);
}

/** A CodeMirror editor for one snippet. This module is loaded when code is first edited. */
export class CodeEditor {
  private readonly view: EditorView;
  private readonly highlightObserver: MutationObserver;
  private readonly options: CodeEditorOptions;

  constructor(parent: HTMLElement, text: string, options: CodeEditorOptions) {
    this.options = options;
    const language = new Compartment();
    const toKeyHandler = (action: () => void) => () => {
      action();
      return true;
    };
    const keys = [
      { key: "Shift-Enter", run: toKeyHandler(options.onRun) },
      { key: "Mod-Enter", run: toKeyHandler(options.onRun) },
      { key: "Escape", run: toKeyHandler(() => this.leave()) },
    ];
    this.view = new EditorView({
      parent,
      doc: text,
      extensions: [
        keymap.of([...keys, indentWithTab, ...defaultKeymap, ...historyKeymap]),
        history(),
        indentOnInput(),
        bracketMatching(),
        indentUnit.of(detectIndent(text, options.language)),
        EditorState.tabSize.of(Number.parseInt(getComputedStyle(options.original).tabSize, 10) || 4),
        language.of([]),
        highlighting,
        inheritedTheme,
        EditorView.contentAttributes.of({ "aria-label": "Code. Shift-Enter runs it, and Escape leaves it." }),
        EditorView.updateListener.of((update) => this.handleUpdate(update)),
        lineStyles(options.original, options.mapLines),
      ],
    });
    loadLanguage(options.language).then((support) => this.view.dispatch({ effects: language.reconfigure(support) }));
    // Stepping through highlights changes classes in the original listing, and the editor has to follow.
    this.highlightObserver = new MutationObserver(() => this.view.dispatch({}));
    this.highlightObserver.observe(options.original, { subtree: true, attributeFilter: ["class"] });
  }

  /** Stays true while another window is in front, so that the caret is still there when the user comes back. */
  get hasFocus(): boolean {
    return document.activeElement === this.view.contentDOM;
  }

  focus(target?: CaretTarget): void {
    const { view } = this;
    view.focus();
    if (!target) return;
    if ("x" in target) {
      view.dispatch({ selection: { anchor: view.posAtCoords(target, false) } });
    } else {
      const line = view.state.doc.line(Math.min(target.line, view.state.doc.lines));
      const anchor = Math.min(line.from + Math.max(0, target.column - 1), line.to);
      view.dispatch({ selection: { anchor }, effects: markLine.of(line.number), scrollIntoView: true });
    }
  }

  /** Replaces the whole text. The user can undo this like typing. */
  replace(text: string): void {
    const { doc, selection } = this.view.state;
    this.view.dispatch({
      changes: { from: 0, to: doc.length, insert: text },
      selection: { anchor: Math.min(selection.main.head, this.view.state.toText(text).length) },
      annotations: [externalChange.of(true), isolateHistory.of("full")],
    });
  }

  destroy(): void {
    this.highlightObserver.disconnect();
    this.view.destroy();
  }

  private leave(): void {
    this.view.dispatch({ effects: markLine.of(0) });
    this.view.contentDOM.blur();
    // Chrome puts the focus back into an editable element that still holds the selection, at the next key.
    getSelection()?.removeAllRanges();
  }

  private handleUpdate({ docChanged, focusChanged, transactions, state }: ViewUpdate): void {
    if (docChanged && !transactions.some((transaction) => transaction.annotation(externalChange))) {
      this.options.onInput(state.doc.toString());
    }
    if (docChanged || focusChanged) this.options.onUpdate();
  }
}
