// PowerPoint cannot hold the CSS of another tool's deck, so each of its slides is rewritten as one of ours.
import { html, defaultTreeAdapter as tree } from "parse5";
import { slidesOf } from "../../deck/slides.ts";
import { describeElements } from "../../preview/slide-elements.ts";
import type { SlideStyle } from "../../preview/slide-style.ts";
import { backgroundStyle, urlAttribute } from "../../render/html/elements.ts";
import {
  attributeOf,
  childElements,
  classesOf,
  descendants,
  type Element,
  remove,
  setAttributes,
  setText,
  textOf,
} from "../html-document.ts";
import type { ExportJob } from "../job.ts";
import { findChild } from "./arrange.ts";

const MAX_COLUMNS = 4;

/** Returns the style of each slide, or none for a talk in our own format. */
export async function readSlideStyles({ deck, content, warn }: ExportJob): Promise<SlideStyle[]> {
  if (!deck.look) return [];
  warn(
    "PowerPoint gets this deck's text, pictures, colours and notes, but not its fonts, layout, steps or pictures from other sites. A PDF keeps its look.",
  );
  const { Cascade, readSlideStyle } = await import("../../preview/slide-style.ts");
  const cascade = new Cascade(deck.look.css);
  const sections = slidesOf(deck).flatMap(({ section }) => section ?? []);
  return Promise.all(
    sections.map((section) => readSlideStyle(describeElements(deck, section), cascade, content.files)),
  );
}

function moveInto(parent: Element, nodes: Element["childNodes"]): Element {
  for (const node of [...nodes]) {
    tree.detachNode(node);
    tree.appendChild(parent, node);
  }
  return parent;
}

function createBox(name: string, children: Element["childNodes"]): Element {
  return moveInto(tree.createElement("div", html.NS.HTML, [{ name: "class", value: name }]), children);
}

/** Takes out the heading that the slide's text starts with, however deep it lies. */
function takeHeading(section: Element): Element[] {
  const heading = descendants(section).find(({ tagName }) => /^h[1-6]$/.test(tagName));
  if (!heading || !textOf(heading).trim() || !textOf(section).trim().startsWith(textOf(heading).trim())) return [];
  // A title can hold only text.
  const pictures = descendants(heading).filter(({ tagName }) => tagName === "img");
  heading.tagName = "h2";
  for (const each of [heading, ...pictures]) remove(each);
  return [heading, ...pictures];
}

/** A class named `columns` may be the deck's own, on any kind of box. An icon would become a picture on its own line. */
function simplify(section: Element): void {
  for (const element of descendants(section)) {
    if (element.tagName === "svg" && attributeOf(element, "width")?.endsWith("em")) remove(element);
    if (!classesOf(element).includes("columns")) continue;
    for (const column of childElements(element))
      if (column.tagName === "div" && column.childNodes.length === 0) remove(column);
    const columns = childElements(element);
    const holdsAll = textOf(element).replace(/\s/g, "") === columns.map(textOf).join("").replace(/\s/g, "");
    if (!holdsAll || columns.length > MAX_COLUMNS || columns.some(({ tagName }) => tagName !== "div"))
      setAttributes(element, { class: undefined });
  }
}

/** Background pictures that cannot cover the slide stand beside its text, or under it. */
function arrangeBody(section: Element, backgrounds: Element | undefined): Element[] {
  // A picture from another site would become a line of text with its address.
  for (const figure of backgrounds ? childElements(backgrounds) : [])
    if (childElements(figure).some((image) => /^(https?:)?\/\//.test(attributeOf(image, "src") ?? ""))) remove(figure);
  if (!backgrounds || childElements(backgrounds).length === 0) return [section];
  const side = attributeOf(section, "data-split");
  if (!side) return [section, createBox("columns", childElements(backgrounds))];
  return [createBox("columns", side === "left" ? [backgrounds, section] : [section, backgrounds])];
}

export function flattenSlide(article: Element, { isCentered, picture }: SlideStyle): void {
  const [content, footer] = [findChild(article, "content"), findChild(article, "footer")];
  const section = content && descendants(content).find(({ tagName }) => tagName === "section");
  if (!content || !section || !footer) return;
  const margins = childElements(section).filter(({ tagName }) => tagName === "header" || tagName === "footer");
  const backgrounds = findChild(section, "backgrounds");
  for (const each of margins.concat(backgrounds ?? [])) remove(each);
  setText(footer, margins.flatMap((each) => textOf(each).trim() || []).join(" · "));
  simplify(section);

  const hasColumnOfText = descendants(section).some(({ tagName }) => /^(li|pre|table)$/.test(tagName));
  const classes = [
    isCentered && !hasColumnOfText && "centered",
    picture && (picture.side ? `split ${picture.side}` : "has-background"),
  ];
  setAttributes(article, {
    class: classes.filter(Boolean).join(" "),
    style: picture?.side ? undefined : backgroundStyle(picture?.url),
    "data-grow": "false",
  });
  const heading = takeHeading(section);
  // A `split` slide lays out its first picture.
  const beside = picture?.side
    ? [createBox("image", [tree.createElement("img", html.NS.HTML, [{ name: "src", value: picture.url }])])]
    : [];
  const isPlaced =
    picture &&
    backgrounds &&
    descendants(backgrounds).some((each) => attributeOf(each, "src") === urlAttribute(picture.url));
  const parts = [...heading, ...beside, ...arrangeBody(section, isPlaced ? undefined : backgrounds)];
  content.childNodes = [];
  moveInto(content, parts);
}
