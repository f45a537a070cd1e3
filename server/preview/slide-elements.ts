// This file describes a slide of another tool's deck by the few elements that decide its colours.
import type { Deck } from "../deck/deck.ts";
import type { Block, Group, Heading, Image, NodeAttributes, Section } from "../deck/nodes.ts";
import { findAll } from "../deck/walk.ts";

export interface StyledElement {
  tag: string;
  attributes: NodeAttributes;
}

/** A picture that covers a slide, or one side of it. */
export interface CoveringPicture {
  url: string;
  side?: "left" | "right";
}

export interface StyledElements {
  /** The canvas, the `section`, and the boxes around the slide's text, from the outside in. */
  containers: StyledElement[];
  heading: StyledElement;
  /** This one is not set by the CSS of those elements. */
  picture?: CoveringPicture;
}

const isMargin = (block: Block) => block.type === "group" && /^(slide-.*|backgrounds)$/.test(block.role);

/** Returns a slide's blocks without its header, its footer and what lies behind it. */
export const listOwnBlocks = ({ children }: Section) => children.filter((block) => !isMargin(block));

export const findHeading = (section: Section): Heading | undefined => findAll(section.children, "heading")[0];

export function listBackgroundImages({ children }: Section): Image[] {
  return findAll(
    children.filter((block) => block.type === "group" && block.role === "backgrounds"),
    "image",
  );
}

function listGroupsAroundText(blocks: readonly Block[]): Group[] {
  const first = blocks.find((block) => block.type !== "html" && (block.type !== "group" || block.children.length > 0));
  return first?.type === "group" ? [first, ...listGroupsAroundText(first.children)] : [];
}

function findCoveringPicture(section: Section): CoveringPicture | undefined {
  const [image, ...others] = listBackgroundImages(section);
  const side = (["left", "right"] as const).find((each) => each === section.attributes?.["data-split"]);
  if (image && others.length === 0 && image.attributes?.style?.includes("cover")) return { url: image.url, side };
  // Slidev has an empty column with a background.
  const columns = findAll(section.children, "group").filter(({ role }) => role === "column");
  const urls = columns.map(
    ({ children, attributes }) => children.length === 0 && /url\("(.*?)"\)/.exec(attributes?.style ?? "")?.[1],
  );
  const url = urls.find(Boolean);
  return url ? { url, side: urls[0] ? "left" : "right" } : undefined;
}

export function describeElements({ dialect, look }: Deck, section: Section): StyledElements {
  const heading = findHeading(section);
  const groups = listGroupsAroundText(listOwnBlocks(section));
  return {
    containers: [
      { tag: "div", attributes: { class: `canvas in-${dialect} ${look?.classes ?? ""}` } },
      { tag: "section", attributes: section.attributes ?? {} },
      ...groups.map(({ role, attributes }) => ({
        tag: "div",
        attributes: { ...attributes, class: `${role} ${attributes?.class ?? ""}` },
      })),
    ],
    heading: { tag: `h${heading?.level ?? 1}`, attributes: heading?.attributes ?? {} },
    picture: findCoveringPicture(section),
  };
}
