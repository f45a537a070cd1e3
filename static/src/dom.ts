type AttributeValues = Record<string, string | number | boolean | undefined>;

export function setAttributes(target: Element, attributes: AttributeValues): void {
  for (const [name, value] of Object.entries(attributes)) {
    const text = value === true ? "" : String(value);
    if (value === undefined || value === false) target.removeAttribute(name);
    // Setting `lang` or `dir` makes the browser restyle all below, even if the value is the same.
    else if (target.getAttribute(name) !== text) target.setAttribute(name, text);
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

/** Returns the words under an element, without those in what our scripts have added, in notes, or in `skipped` elements. */
export function authoredText(root: Element, skipped: string): string {
  const selector = `[data-ui], .notes, ${skipped}`;
  const omitted = new Set(root.matches(selector) ? [root] : queryAll(root, selector));
  const read = (node: Node): string => {
    if (node instanceof Text) return ` ${node.data}`;
    let text = "";
    if (omitted.has(node as Element)) return text;
    for (let child = node.firstChild; child; child = child.nextSibling) text += read(child);
    return text;
  };
  return read(root).replace(/\s+/g, " ").trim();
}
