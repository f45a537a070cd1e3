// Another tool's slide is a tree of layout boxes. This finds in it the parts that a talk's slide is written with.
import type { Block, Group, Heading, Image, NodeAttributes, Section } from "../../deck/nodes.ts";
import { plainText } from "../../deck/plain-text.ts";
import type { Range } from "../../deck/range.ts";
import { findAll } from "../../deck/walk.ts";

export type RangeReporter = (range: Range, message: string) => void;

export interface ArrangedSlide {
  heading?: Heading;
  classes: Set<string>;
  background?: string;
  /** This picture fills one half of the slide. */
  sidePicture?: string;
  footer?: string;
  blocks: Block[];
}

const keptRoles = new Set(["columns", "column", "alert", "morph"]);
const slideClasses = new Map(
  Object.entries({
    skip: "skip",
    invert: "inverted",
    lead: "centered",
    center: "centered",
    fact: "statement",
    statement: "statement",
    quote: "quote",
  }),
);

const findPicture = ({ style = "" }: NodeAttributes = {}) =>
  /url\(\s*(?:"([^"]*)"|'([^']*)'|([^\s()]*))/.exec(style)?.slice(1).join("") || undefined;

function takeLook(slide: ArrangedSlide, attributes: NodeAttributes = {}): void {
  for (const name of attributes.class?.split(" ") ?? []) {
    const own = slideClasses.get(name);
    if (own) slide.classes.add(own);
  }
  slide.background ??= findPicture(attributes);
}

function placeBeside(slide: ArrangedSlide, url: string, isRight: boolean): void {
  slide.sidePicture = url;
  slide.classes.add("split");
  if (isRight) slide.classes.add("right");
}

function takeBackgrounds(slide: ArrangedSlide, [first, ...others]: Image[], section: Section, warn: RangeReporter) {
  const side = section.attributes?.["data-split"];
  if (first && side) placeBeside(slide, first.url, side === "right");
  else if (first) slide.background = first.url;
  for (const { range } of others) warn(range, "A slide has one background, so this one is left out.");
}

/** Returns the blocks that stand in a group's place. */
function openGroup(group: Group, slide: ArrangedSlide, section: Section, warn: RangeReporter): Block[] {
  const { role, children, attributes, range } = group;
  const open = (blocks: Block[]) =>
    blocks.flatMap((block) => (block.type === "group" ? openGroup(block, slide, section, warn) : block));
  const half = role === "columns" ? children.findIndex((column) => findPicture(column.attributes)) : -1;
  if (role === "slide-header") warn(range, "A talk has no header, so this one is left out.");
  else if (role === "slide-footer") slide.footer = plainText(group);
  else if (role === "backgrounds") takeBackgrounds(slide, findAll(group, "image"), section, warn);
  else if (half >= 0) {
    placeBeside(slide, findPicture(children[half]?.attributes) ?? "", half > 0);
    return open(children.flatMap((column) => (column.type === "group" ? column.children : column)));
  } else if (keptRoles.has(role)) return [{ ...group, children: open(children) }];
  else {
    takeLook(slide, attributes);
    return open(children);
  }
  return [];
}

/** Takes the first heading out of the blocks, unless text stands before it or it heads just one of several columns. */
function takeHeading(blocks: Block[]): Heading | undefined {
  const index = blocks.findIndex((block) => block.type !== "paragraph" && plainText(block));
  const first = blocks[index];
  const hasText = (block: Block) => findAll(block, "text").some(({ value }) => value.trim());
  if (blocks.slice(0, index).some(hasText)) return undefined;
  if (first?.type === "heading" && !first.attributes?.["data-step-from"]) {
    blocks.splice(index, 1);
    return first;
  }
  const [left, ...others] = first?.type === "group" && first.role === "columns" ? first.children : [];
  const [own] = left ? findAll(left, "heading") : [];
  const hasPeer = findAll(others, "heading").some(({ level }) => level <= (own?.level ?? 0));
  return left?.type === "group" && !hasPeer ? takeHeading(left.children) : undefined;
}

export function arrangeSlide(section: Section, warn: RangeReporter): ArrangedSlide {
  const slide: ArrangedSlide = { classes: new Set(), blocks: [] };
  const { children, attributes, range } = section;
  slide.blocks = openGroup({ type: "group", role: "slide", children, attributes, range }, slide, section, warn);
  slide.heading = takeHeading(slide.blocks);
  return slide;
}
