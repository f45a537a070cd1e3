import { defaultKeymap, history, historyKeymap, indentWithTab, isolateHistory } from "@codemirror/commands";
import { bracketMatching, indentOnInput, indentUnit } from "@codemirror/language";
import { Annotation, Compartment, EditorState } from "@codemirror/state";
import { EditorView, keymap, type ViewUpdate } from "@codemirror/view";
import { colours, loadLanguage } from "./editor-languages.ts";
import { lineStyles, pointAt } from "./editor-lines.ts";
import type { Assembled } from "./source.ts";

/** A point on the screen, or a place in the shown lines, from 1. */
export type Target = { x: number; y: number } | { line: number; column: number };

export interface EditorOptions {
  /** The server's listing, whose numbers and highlights the editor keeps. */
  original: HTMLElement;
  language: string;
  lines(text: string): Assembled["lines"];
  typed(text: string): void;
  /** The text or the focus has changed, and the page shows it. */
  settled(): void;
  run(): void;
}

const fromElsewhere = Annotation.define<true>();

/** The listing's own type and box, in place of CodeMirror's. */
const plain = EditorView.theme({
  "&.cm-focused": { outline: "none" },
  ".cm-scroller": { overflow: "visible", font: "inherit" },
  ".cm-content": { padding: "0", caretColor: "var(--accent)" },
  ".cm-line": { padding: "0" },
  "&.cm-focused .cm-matchingBracket": { background: "color-mix(in srgb, var(--accent) 22%, transparent)" },
  "&.cm-focused .cm-nonmatchingBracket": { background: "none" },
});

/** As the text does it, or as the language usually does. */
function indentation(text: string, language: string): string {
  if (/^\t/m.test(text) || /^go(lang)?$/.test(language)) return "\t";
  const widths = Array.from(text.matchAll(/^ {2,8}(?=[^\s*])/gm), ([spaces]) => spaces.length);
  return " ".repeat(widths.length > 0 ? Math.min(...widths) : /^py/.test(language) ? 4 : 2);
}

export class Editor {
  private readonly view: EditorView;
  private readonly highlights: MutationObserver;
  private readonly options: EditorOptions;

  constructor(parent: HTMLElement, text: string, options: EditorOptions) {
    this.options = options;
    const language = new Compartment();
    const handled = (act: () => void) => () => {
      act();
      return true;
    };
    const keys = [
      { key: "Shift-Enter", run: handled(options.run) },
      { key: "Mod-Enter", run: handled(options.run) },
      { key: "Escape", run: handled(() => this.leave()) },
    ];
    this.view = new EditorView({
      parent,
      doc: text,
      extensions: [
        keymap.of([...keys, indentWithTab, ...defaultKeymap, ...historyKeymap]),
        history(),
        indentOnInput(),
        bracketMatching(),
        indentUnit.of(indentation(text, options.language)),
        EditorState.tabSize.of(Number.parseInt(getComputedStyle(options.original).tabSize, 10) || 4),
        language.of([]),
        colours,
        plain,
        EditorView.contentAttributes.of({ "aria-label": "Code. Shift-Enter runs it, and Escape leaves it." }),
        EditorView.updateListener.of((update) => this.updated(update)),
        lineStyles(options.original, options.lines),
      ],
    });
    loadLanguage(options.language).then((support) => this.view.dispatch({ effects: language.reconfigure(support) }));
    // The stage steps through highlights by changing classes in the original.
    this.highlights = new MutationObserver(() => this.view.dispatch({}));
    this.highlights.observe(options.original, { subtree: true, attributeFilter: ["class"] });
  }

  /** Also while another window is in front, so that the caret is still there on coming back. */
  get hasFocus(): boolean {
    return document.activeElement === this.view.contentDOM;
  }

  focus(target?: Target): void {
    const { view } = this;
    view.focus();
    if (!target) return;
    if ("x" in target) {
      view.dispatch({ selection: { anchor: view.posAtCoords(target, false) } });
    } else {
      const line = view.state.doc.line(Math.min(target.line, view.state.doc.lines));
      const anchor = Math.min(line.from + Math.max(0, target.column - 1), line.to);
      view.dispatch({ selection: { anchor }, effects: pointAt.of(line.number), scrollIntoView: true });
    }
  }

  /** It can be undone, like typing. */
  replace(text: string): void {
    const { doc, selection } = this.view.state;
    this.view.dispatch({
      changes: { from: 0, to: doc.length, insert: text },
      selection: { anchor: Math.min(selection.main.head, this.view.state.toText(text).length) },
      annotations: [fromElsewhere.of(true), isolateHistory.of("full")],
    });
  }

  destroy(): void {
    this.highlights.disconnect();
    this.view.destroy();
  }

  private leave(): void {
    this.view.dispatch({ effects: pointAt.of(0) });
    this.view.contentDOM.blur();
    // Chrome puts the focus back into an editable element that still holds the selection, at the next key.
    getSelection()?.removeAllRanges();
  }

  private updated({ docChanged, focusChanged, transactions, state }: ViewUpdate): void {
    if (docChanged && !transactions.some((transaction) => transaction.annotation(fromElsewhere))) {
      this.options.typed(state.doc.toString());
    }
    if (docChanged || focusChanged) this.options.settled();
  }
}
