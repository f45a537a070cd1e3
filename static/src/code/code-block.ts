import { findRuntime } from "../../../server/protocol/runtimes.ts";
import type { SnippetChange, SnippetEvent } from "../../../server/protocol/snippet.ts";
import { create, createButton, setAttributes } from "../dom.ts";
import { hasServer } from "../urls.ts";
import { createCopyButton, createTools } from "./copy-button.ts";
import { EditableCode } from "./editable-code.ts";
import type { PageSnippet } from "./find-snippets.ts";
import type { PageEdits } from "./page-edits.ts";
import { ResetButton } from "./reset-button.ts";
import { SnippetRunController } from "./run-controller.ts";
import { VersionBar } from "./version-bar.ts";

/**
 * Adds buttons, editing and running to one snippet, and takes them along when a save replaces its element. What it adds
 * has `data-ui`, and the author's own markup is left as it is.
 */
export class CodeBlock {
  snippet: PageSnippet;
  readonly playground: SnippetRunController;
  private readonly edits: PageEdits;
  private readonly emit: (event: SnippetEvent) => void;
  private readonly listing: EditableCode;
  private readonly tools = createTools();
  private readonly mark = create("span", { class: "edited", "data-ui": true });
  private readonly runButton = createButton("Run", () => this.run(), { class: "primary", title: "Run (Shift-Enter)" });
  private readonly resetButton = new ResetButton(() => this.reset());
  private readonly warning = create(
    "span",
    {
      class: "unconfined",
      title: "This runs with your files and your network, as the server was started with -sandbox none.",
    },
    "No sandbox",
  );
  private readonly versionBar = new VersionBar({
    choose: (version) => this.changeText(() => this.edits.choose(this.snippet, version)),
    settle: () => this.edits.rebase(this.snippet),
    onToggled: () => this.draw(),
  });
  private clicks = new AbortController();

  constructor(snippet: PageSnippet, edits: PageEdits, emit: (event: SnippetEvent) => void) {
    this.snippet = snippet;
    this.edits = edits;
    this.emit = emit;
    this.listing = new EditableCode(snippet);
    this.playground = new SnippetRunController(this.listing, (change) => this.send(change));
    this.listing.userEdited.listen((text) => this.type(text));
    this.listing.runRequested.listen(() => this.run());
    this.tools.append(createCopyButton(() => this.listing.text));
    const edit = createButton("Edit", () => this.listing.edit(), { class: "on-demand" });
    this.tools.append(edit, this.versionBar.opener, this.resetButton.element);
    this.attach();
  }

  /** Moves to what the snippet has become in a new version of the document. */
  moveTo(snippet: PageSnippet): void {
    const [old, program] = [this.snippet, this.listing.assembled.program];
    if (snippet.node !== old.node) this.listing.moveTo(snippet, this.edits.textOf(snippet));
    // Other windows know a run by its snippet's id, so it cannot go on under another.
    const isSameRun = snippet.id === old.id && snippet.program && this.listing.assembled.program === program;
    if (!isSameRun) this.playground.dismiss();
    else if (snippet.node !== old.node) this.playground.followCode();
    this.snippet = snippet;
    if (snippet.node !== old.node) this.attach();
  }

  /** Shows the text that the snippet now has, with its mark and its other versions. */
  draw(versionsOf = this.edits.readVersions()): void {
    const { edits, snippet, listing } = this;
    const text = edits.textOf(snippet);
    const [isEdited, isAtRisk] = [text !== snippet.text, edits.isAtRisk(snippet)];
    this.mark.textContent = !isEdited ? "" : isAtRisk ? "Edited, not stored" : "Edited";
    setAttributes(this.mark, {
      hidden: !isEdited,
      "data-at-risk": isAtRisk,
      title: isAtRisk
        ? "This browser's storage is full or turned off, so a reload would lose the edit."
        : "This differs from the file, which is never changed.",
    });
    this.resetButton.draw(text, isEdited);
    const wasHidden = this.versionBar.element.hidden;
    this.versionBar.draw(versionsOf(snippet), text, edits.conflictOf(snippet));
    listing.show(text);
    if (wasHidden !== this.versionBar.element.hidden) listing.reportResize();
  }

  remove(): void {
    this.playground.dismiss();
    this.listing.remove();
    this.clicks.abort();
    for (const part of [this.mark, this.tools, this.versionBar.element]) part.remove();
  }

  private get isRunnable(): boolean {
    const { node, program } = this.snippet;
    return (
      program !== undefined &&
      (hasServer || "recording" in program.dataset || findRuntime(node.dataset.lang) !== undefined)
    );
  }

  private attach(): void {
    const { node, pre, program } = this.snippet;
    this.warning.remove();
    this.runButton.remove();
    if (hasServer && program && "unconfined" in program.dataset) this.tools.append(this.warning);
    if (this.isRunnable) this.tools.append(this.runButton);
    // The bar belongs between the code and an output panel that has come along.
    (program ?? node.querySelector(":scope > .editor") ?? pre).after(this.mark, this.tools, this.versionBar.element);

    this.clicks.abort();
    this.clicks = new AbortController();
    // Safari on an iPhone does not tell a tap from a click in the click event itself.
    let isTap = false;
    const onPointerDown = ({ pointerType }: PointerEvent) => {
      isTap = pointerType === "touch";
    };
    pre.addEventListener("pointerdown", onPointerDown, { signal: this.clicks.signal });
    const onClick = (event: MouseEvent) => {
      // A drag selects code, and a tap would bring up the keyboard, so neither starts editing. The Edit button does.
      if (!isTap && getSelection()?.isCollapsed !== false) this.listing.edit({ x: event.clientX, y: event.clientY });
    };
    pre.addEventListener("click", onClick, { signal: this.clicks.signal });
    // When a `.morph` replaces the code, its output would seem to be that of the next piece.
    node.addEventListener("snippethide", () => this.playground.dismiss(), { signal: this.clicks.signal });
  }

  private run(): void {
    if (this.isRunnable) this.playground.run();
  }

  private type(text: string): void {
    this.changeText(() => this.edits.type(this.snippet, text));
  }

  /** Discards the edit and its output. Returns a function that brings the edit back. */
  private reset(): () => void {
    const { text } = this.listing;
    this.changeText(() => this.edits.reset(this.snippet));
    if (this.playground.isOfEdit) this.playground.closeEverywhere();
    return () => this.type(text);
  }

  private changeText(change: () => void): void {
    change();
    this.draw();
    this.send({ kind: "edit", text: this.listing.editedText });
  }

  private send(change: SnippetChange): void {
    this.emit({ snippet: this.snippet.id, change });
  }
}
