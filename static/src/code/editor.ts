import { defaultKeymap, history, historyKeymap, indentWithTab, isolateHistory } from "@codemirror/commands";
import { bracketMatching, indentOnInput, indentUnit } from "@codemirror/language";
import { Annotation, Compartment, EditorState } from "@codemirror/state";
import { EditorView, keymap, type ViewUpdate } from "@codemirror/view";
import { classifyCharacters, highlighting, loadLanguage } from "./editor-languages.ts";
import { lineStyles, markLine } from "./editor-lines.ts";
import type { AssembledProgram } from "./snippet-source.ts";

export { classifyCharacters, loadLanguage };

/** Where to put the caret: a point on the screen, or a line and column of the shown code, counted from 1. */
export type CaretTarget = { x: number; y: number } | { line: number; column: number };

/** What the editor stands in for. */
export interface EditorListing {
  /** The server's listing, whose numbers and highlights the editor keeps. */
  original: HTMLElement;
  language: string;
  mapLines(text: string): AssembledProgram["lines"];
}

export interface CodeEditorOptions {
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
  private readonly listingStyles = new Compartment();
  private readonly language = new Compartment();
  /** Stepping through highlights changes classes in the original listing, and the editor has to follow. */
  private readonly highlightObserver = new MutationObserver(() => this.view.dispatch({}));
  private readonly options: CodeEditorOptions;

  constructor(parent: HTMLElement, text: string, listing: EditorListing, options: CodeEditorOptions) {
    this.options = options;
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
        this.language.of([]),
        highlighting,
        inheritedTheme,
        EditorView.contentAttributes.of({ "aria-label": "Code. Shift-Enter runs it, and Escape leaves it." }),
        EditorView.updateListener.of((update) => this.handleUpdate(update)),
        this.listingStyles.of([]),
      ],
    });
    this.setListing(listing);
  }

  setListing({ original, language, mapLines }: EditorListing): void {
    const styles = [
      indentUnit.of(detectIndent(this.view.state.doc.toString(), language)),
      EditorState.tabSize.of(Number.parseInt(getComputedStyle(original).tabSize, 10) || 4),
      lineStyles(original, mapLines),
    ];
    this.view.dispatch({ effects: this.listingStyles.reconfigure(styles) });
    loadLanguage(language).then((support) => this.view.dispatch({ effects: this.language.reconfigure(support) }));
    this.highlightObserver.disconnect();
    this.highlightObserver.observe(original, { subtree: true, attributeFilter: ["class"] });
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

  /** Replaces the part of the text that differs, so that the caret keeps its place. The user can undo this like typing. */
  replace(text: string): void {
    const old = this.view.state.doc.toString();
    if (text === old) return;
    const shorter = Math.min(old.length, text.length);
    let [start, end] = [0, 0];
    while (start < shorter && old[start] === text[start]) start++;
    while (end < shorter - start && old.at(-1 - end) === text.at(-1 - end)) end++;
    const changes = this.view.state.changes({
      from: start,
      to: old.length - end,
      insert: text.slice(start, text.length - end),
    });
    this.view.dispatch({
      changes,
      selection: this.view.state.selection.map(changes, 1),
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
