import type { Block, Heading, Html, Image, Inline, Node } from "../../../deck/nodes.ts";
import { findAll, replaceNode } from "../../../deck/walk.ts";
import { decodeEntities } from "../../markdown/inlines.ts";
import type { DialectInput } from "../reader.ts";
import { type Aside, FIT_PLACEHOLDER, PLACEHOLDER, takeComments } from "./comments.ts";
import { escapeUnknownTags, removeScripts, toDiagram } from "./markup.ts";
import { isBackground, sizePicture } from "./pictures.ts";
import type { MarpSettings } from "./settings.ts";

const removePlaceholders = (text: string) => text.replaceAll(PLACEHOLDER, "").replaceAll(FIT_PLACEHOLDER, "");
const isBlank = (node: Inline) => node.type === "lineBreak" || (node.type === "text" && !node.value.trim());

/** Turns the nodes of one slide's Markdown into what Marp shows, and collects what it takes out of them. */
export class SlideContent {
  readonly backgrounds: Image[] = [];
  /** These comments were not found before parsing, because they seemed to stand in code. */
  readonly asides: Aside[] = [];
  private readonly input: DialectInput;
  private readonly settings: MarpSettings;
  private readonly markup = { isInDrawing: false };
  private steps = 0;

  constructor(input: DialectInput, settings: MarpSettings) {
    this.input = input;
    this.settings = settings;
  }

  adapt<Child extends Node>(nodes: Child[], isInline = false): Child[] {
    return nodes.filter((node) => this.adaptNode(node, isInline));
  }

  /** Returns false for a node that is not shown. */
  private adaptNode(node: Node, isInline: boolean): boolean {
    if (node.type === "html") return this.adaptHtml(node, isInline);
    if (node.type === "image") return this.adaptImage(node);
    if (node.type === "heading") this.markFitting(node);
    if (node.type === "code") for (const line of node.lines) line.text = removePlaceholders(line.text);
    if (node.type === "text" || node.type === "formula") node.value = removePlaceholders(node.value);
    if (node.type === "listItem" && /^\s*(\*|\d+\))/.test(this.input.context.textAt(node.range).text))
      node.attributes = { "data-step-from": String(++this.steps) };
    const holdsText = isInline || ["paragraph", "heading", "tableCell"].includes(node.type);
    if ("children" in node) Object.assign(node, { children: this.adapt<Node>(node.children, holdsText) });
    return node.type !== "paragraph" || !node.children.every(isBlank);
  }

  private adaptImage(image: Image): boolean {
    if (!isBackground(image)) sizePicture(image);
    else {
      if (image.url.trim()) this.backgrounds.push(image);
      return false;
    }
    return true;
  }

  private markFitting(heading: Heading): void {
    if (findAll(heading, "html").some(({ value }) => value === FIT_PLACEHOLDER))
      heading.attributes = { ...heading.attributes, "data-fills-width": "" };
  }

  private adaptHtml(node: Html, isInline: boolean): boolean {
    const startsWithComment = /^\s*<!--/.test(node.value);
    node.value = removePlaceholders(node.value);
    if (node.value.includes("<!--")) {
      const { rest, asides } = takeComments(this.input.context.textAt(node.range).withText(node.value));
      this.asides.push(...asides);
      node.value = rest;
    }
    if (!node.value.trim()) return false;
    // The author has never seen this text on the slide, and it may be the end of a note.
    if (startsWithComment && !node.value.trim().startsWith("<")) {
      this.input.warn(node.range, "Text after a comment that starts a line is not shown, as in Marp.");
      return false;
    }
    const replacement: Block | undefined = isInline ? undefined : toDiagram(node);
    if (replacement) replaceNode(node, replacement);
    else this.cleanMarkup(node, isInline);
    return node.value.trim() !== "";
  }

  private cleanMarkup(node: Html, isInline: boolean): void {
    removeScripts(node, this.input);
    if (!this.settings.allowsAnyHtml) node.value = escapeUnknownTags(node.value, this.markup);
    if (isInline && node.value.startsWith("&lt;"))
      replaceNode(node, { type: "text", value: decodeEntities(node.value), range: node.range });
  }
}
