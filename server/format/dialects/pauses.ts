import { findStartTags, type StartTag } from "../../deck/html-tags.ts";
import type { Node, NodeAttributes } from "../../deck/nodes.ts";
import type { Range } from "../../deck/range.ts";
import { walk } from "../../deck/walk.ts";
import type { RangeReporter } from "./arrange.ts";

export const PAUSE = ".pause";

export const attributesOfTag = ({ attributes }: StartTag): NodeAttributes =>
  Object.fromEntries(attributes.map(({ name, rawValue }) => [name, rawValue]));

const listAttributes = (node: Node): NodeAttributes[] =>
  node.type === "html" ? findStartTags(node.value).map(attributesOfTag) : [node.attributes ?? {}];

/** Returns the attributes of the step that a block, or else what it begins with, appears in. */
function findLeadingStep(node: Node): NodeAttributes | undefined {
  const [own] = node.type === "html" && !node.value.startsWith("<") ? [] : listAttributes(node);
  if (own?.["data-step-from"] || own?.["data-step-until"]) return own;
  const first = "children" in node ? node.children[0] : undefined;
  return first && findLeadingStep(first);
}

/** Other tools give each element its step, in any order. A talk can only pause on its way down a slide. */
export class Pauses {
  private step = 0;
  private readonly warn: RangeReporter;

  constructor(warn: RangeReporter) {
    this.warn = warn;
  }

  /** Tells whether a pause goes before an element with these attributes. */
  precedes(attributes: NodeAttributes | undefined, range: Range): boolean {
    const from = Number(attributes?.["data-step-from"]);
    const onlyChanges = attributes?.["data-step-keeps"] !== undefined;
    if (onlyChanges || attributes?.["data-step-until"] || from < this.step) this.reportLoss(range);
    if (onlyChanges || !(from > this.step)) return false;
    this.step = from;
    return true;
  }

  precedesNode(node: Node): boolean {
    return this.precedes(findLeadingStep(node), node.range);
  }

  /** Reports the steps within a block that no pause can stand in, such as a paragraph or a table. */
  reportWithin(block: Node): void {
    walk(block, (node) => {
      const isLost = (each: NodeAttributes) => Number(each["data-step-from"]) > this.step || each["data-step-until"];
      if (listAttributes(node).some(isLost)) this.reportLoss(node.range);
    });
  }

  private reportLoss(range: Range): void {
    this.warn(range, "A talk reveals whole blocks from top to bottom, so this step is not carried over.");
  }
}
