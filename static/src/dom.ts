type AttributeValues = Record<string, string | number | boolean | undefined>;

export function setAttributes(target: Element, attributes: AttributeValues): void {
  for (const [name, value] of Object.entries(attributes)) {
    if (value === undefined || value === false) target.removeAttribute(name);
    else target.setAttribute(name, value === true ? "" : String(value));
  }
}

/** Creates an element. Strings among the children become text, never markup. */
export function create<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: AttributeValues = {},
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const element = document.createElement(tag);
  setAttributes(element, attributes);
  element.append(...children);
  return element;
}

export function createButton(label: string, onClick: () => void, attributes: AttributeValues = {}): HTMLButtonElement {
  const element = create("button", { type: "button", ...attributes }, label);
  element.addEventListener("click", (event) => {
    // After a click with the mouse, the next Space or Enter is meant for the talk.
    if (event.detail > 0) {
      element.blur();
      element.closest("dialog")?.focus();
    }
    onClick();
  });
  return element;
}

export function queryAll<Found extends Element = HTMLElement>(root: ParentNode, selector: string): Found[] {
  return [...root.querySelectorAll<Found>(selector)];
}

export function createSvg(tag: string, attributes: AttributeValues = {}, ...children: Node[]): SVGElement {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  setAttributes(element, attributes);
  element.append(...children);
  return element;
}

export function isWithin(target: EventTarget | null, selector: string): boolean {
  return target instanceof Element && target.closest(selector) !== null;
}

/** Returns the words under a node, without those in what our scripts have added, in notes, or in `skipped` elements. */
export function authoredText(root: Node, skipped: string): string {
  const read = (node: Node): string => {
    if (node instanceof Text) return node.data;
    const isRead = node instanceof Element && !node.matches(`[data-ui], .notes, ${skipped}`);
    return isRead ? Array.from(node.childNodes, read).join(" ") : "";
  };
  return read(root).replace(/\s+/g, " ").trim();
}
