import { queryAll, setAttributes } from "../dom.ts";
import { matchItems } from "../matching.ts";

/** The children of these elements are compared one by one. Any other element that differs is replaced whole. */
const containers = ".page, main, main.prose > section";
/** These elements are reused when their parent is replaced, because they hold state, or would flash while they load. */
const reusable = "img, video, details";

function groupBy<Item>(items: Iterable<Item>, keyOf: (item: Item) => string | undefined): Map<unknown, Item[]> {
  const groups = new Map<unknown, Item[]>();
  for (const item of items) groups.set(keyOf(item), [...(groups.get(keyOf(item)) ?? []), item]);
  return groups;
}

/** A slide's id is left out, because inserting a slide changes the ids of all later ones with the same title. */
function htmlOf(element: Element): string {
  return element.outerHTML.replace(/^<article id="[^"]*"/, "<article");
}

function isContainer(node: Node): node is Element {
  return node instanceof Element && node.matches(containers);
}

/**
 * Updates a page in place and touches only what differs. It compares the HTML that the server sent, not what scripts
 * have made of it.
 */
export class DomPatcher {
  /** The HTML of each node as it was served. Nodes that our scripts have added have no entry, and are left alone. */
  private readonly served = new WeakMap<Node, string>();
  private readonly root: Element;

  constructor(root: Element) {
    this.root = root;
    this.remember(root);
  }

  /** Makes the page match `fresh`, and returns the elements that were added. */
  patch(fresh: Element): Element[] {
    this.remember(fresh);
    const [added, removed]: [Element[], Element[]] = [[], []];
    this.patchChildren(this.root, fresh, added, removed);
    const withDescendants = (parts: Element[]) => parts.flatMap((part) => [part, ...queryAll(part, reusable)]);
    const isReusable = (element: Element) => element.matches(reusable);
    const candidates = groupBy(withDescendants(removed).filter(isReusable), (element) => this.served.get(element));
    for (const element of withDescendants(added).filter(isReusable)) {
      const match = element.isConnected && candidates.get(this.served.get(element))?.shift();
      if (match) element.replaceWith(match);
    }
    return added;
  }

  private remember(parent: Element): void {
    for (const node of parent.childNodes) {
      if (this.served.has(node)) continue;
      if (isContainer(node)) {
        this.served.set(node, `${node.tagName}.${node.className}`);
        this.remember(node);
      } else if (node instanceof Element) {
        for (const element of [node, ...queryAll(node, reusable)]) this.served.set(element, htmlOf(element));
      } else this.served.set(node, `#${node.nodeType} ${node.textContent}`);
    }
  }

  private patchChildren(live: Element, fresh: Element, added: Element[], removed: Element[]): void {
    // Blank text stays with the part before it. Matching it by itself would move the parts around it.
    const isSignificant = (node: Node) => node instanceof Element || node.textContent?.trim();
    const own = [...live.childNodes].filter((node) => this.served.has(node));
    const nodes = [...fresh.childNodes];
    const matches = matchItems(nodes, own, [
      { key: (node) => (isSignificant(node) ? this.served.get(node) : undefined) },
    ]);
    const findBlank = (node: Node, index: number) => {
      const blank = isSignificant(node) ? undefined : own[(matches[index - 1] ?? -2) + 1];
      return blank && this.served.get(blank) === this.served.get(node) ? blank : undefined;
    };
    const wanted = nodes.map((node, index) => {
      const match = own[matches[index] ?? -1] ?? findBlank(node, index);
      if (match instanceof Element && node instanceof Element && node.matches("article")) {
        setAttributes(match, { id: node.id || undefined });
      }
      if (match && isContainer(match) && isContainer(node)) this.patchChildren(match, node, added, removed);
      if (!match && node instanceof Element) added.push(node);
      return match ?? node;
    });

    const kept = new Set(wanted);
    for (const node of own.filter((each) => !kept.has(each))) {
      if (node instanceof Element) removed.push(node);
      node.remove();
    }
    // A node that is already in the right place is not moved, because moving a frame reloads it.
    let next = live.firstChild;
    for (const node of wanted) {
      while (next && !kept.has(next)) next = next.nextSibling;
      if (node === next) next = next.nextSibling;
      else live.insertBefore(node, next);
    }
  }
}
