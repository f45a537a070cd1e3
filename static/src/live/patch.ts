import { all } from "../dom.ts";

/** Their children are compared one by one. Any other part that differs is replaced whole. */
const containers = ".page, main, main.prose > section";
/** These are taken over from a replaced part: they hold edits and output, or would flash while they load. */
const keepsakes = ".code, img, video, details";

function groupBy<Item>(items: Iterable<Item>, keyOf: (item: Item) => string | undefined): Map<unknown, Item[]> {
  const groups = new Map<unknown, Item[]>();
  for (const item of items) groups.set(keyOf(item), [...(groups.get(keyOf(item)) ?? []), item]);
  return groups;
}

function isContainer(node: Node): node is Element {
  return node instanceof Element && node.matches(containers);
}

/** Brings a page up to date and touches only what differs, by what the server sent and not by what scripts made of it. */
export class Patcher {
  /** Each part as it was served. Nodes that our scripts have added have none, and are left alone. */
  private readonly served = new WeakMap<Node, string>();
  private readonly root: Element;

  constructor(root: Element) {
    this.root = root;
    this.remember(root);
  }

  /** Gives the parts that came in. */
  patch(fresh: Element): Element[] {
    this.remember(fresh);
    const [added, removed]: [Element[], Element[]] = [[], []];
    this.patchChildren(this.root, fresh, added, removed);
    const find = (parts: Element[]) => parts.flatMap((part) => [part, ...all(part, keepsakes)]);
    const isKeepsake = (element: Element) => element.matches(keepsakes);
    const spare = groupBy(find(removed).filter(isKeepsake), (element) => this.served.get(element));
    for (const element of find(added).filter(isKeepsake)) {
      const twin = element.isConnected && spare.get(this.served.get(element))?.shift();
      if (twin) element.replaceWith(twin);
    }
    return added;
  }

  private remember(parent: Element): void {
    for (const node of parent.childNodes) {
      if (isContainer(node)) {
        this.served.set(node, `${node.tagName}.${node.className}`);
        this.remember(node);
      } else if (node instanceof Element) {
        for (const element of [node, ...all(node, keepsakes)]) this.served.set(element, element.outerHTML);
      } else this.served.set(node, `#${node.nodeType} ${node.textContent}`);
    }
  }

  private patchChildren(live: Element, fresh: Element, added: Element[], removed: Element[]): void {
    // Blank text has nothing to keep, and matching it would move the parts around it.
    const matters = (node: Node) => node instanceof Element || node.textContent?.trim();
    const own = [...live.childNodes].filter((node) => this.served.has(node));
    const spare = groupBy(own.filter(matters), (node) => this.served.get(node));
    const wanted = [...fresh.childNodes].map((node) => {
      const twin = matters(node) ? spare.get(this.served.get(node))?.shift() : undefined;
      if (twin && isContainer(twin) && isContainer(node)) this.patchChildren(twin, node, added, removed);
      if (!twin && node instanceof Element) added.push(node);
      return twin ?? node;
    });

    const stays = new Set(wanted);
    for (const node of own.filter((each) => !stays.has(each))) {
      if (node instanceof Element) removed.push(node);
      node.remove();
    }
    // What is in its place already is not moved, since a frame that is moved loads again.
    let next = live.firstChild;
    for (const node of wanted) {
      while (next && !stays.has(next)) next = next.nextSibling;
      if (node === next) next = next.nextSibling;
      else live.insertBefore(node, next);
    }
  }
}
