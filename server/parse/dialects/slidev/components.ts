import type { NodeAttributes } from "../../../deck/nodes.ts";
import { toPlacement } from "./attributes.ts";
import { spreadClicks } from "./clicks.ts";
import { createContents } from "./contents.ts";
import { createElement, type Item, nestItems, type TemplateElement } from "./elements.ts";
import type { SlideScope } from "./scope.ts";

/** Returns what stands in a component's place. Its bound attributes have been resolved. */
type Component = (element: TemplateElement, scope: SlideScope) => Item[];

const isForAnyElement = ([name, value]: [string, string]) =>
  /^(class$|style$|id$|v-(?!slot))/.test(name) || (!value && /^[a-z]/.test(name));

/** Returns a plain element for a component. It takes over the classes and directives, but not the other properties. */
function replace(
  element: TemplateElement,
  name: string,
  own: NodeAttributes = {},
  children = element.children,
): Item[] {
  const kept = Object.fromEntries(Object.entries(element.attributes).filter(isForAnyElement));
  const attributes = { ...own, ...kept };
  if (own.class && kept.class) attributes.class = `${own.class} ${kept.class}`;
  if (own.style && kept.style) attributes.style = `${own.style};${kept.style}`;
  return [createElement(name, attributes, children, element.range)];
}

const toText = ({ range }: TemplateElement, value: string | number): Item[] => [
  { type: "html", value: String(value), range },
];

/** Returns the name of the slot that a `template` fills. */
export function slotOf(item: Item): string | undefined {
  const names = item.type === "element" && item.name === "template" ? Object.keys(item.attributes) : [];
  return names.flatMap((name) => /^(?:#|v-slot:)(.+)/.exec(name)?.[1] ?? [])[0];
}

const arrow: Component = (element) => {
  const { attributes, range } = element;
  const [x1 = 0, y1 = 0, x2 = 0, y2 = 0] = ["x1", "y1", "x2", "y2"].map((name) => Number(attributes[name]) || 0);
  const width = Number(attributes.width) || 2;
  const color = attributes.color ?? "currentColor";
  const length = Math.hypot(x2 - x1, y2 - y1);
  const head = (tip: number, base: number) => `M${tip} 0L${base} ${width * 3.5}V${-width * 3.5}Z`;
  const start = "two-way" in attributes || "twoWay" in attributes ? width * 10 : 0;
  const shaft = `M${start} ${-width / 2}H${length - width * 9}v${width}H${start}Z`;
  const d = shaft + head(length, length - width * 10) + (start ? head(0, start) : "");
  const transform = `translate(${x1} ${y1}) rotate(${(Math.atan2(y2 - y1, x2 - x1) * 180) / Math.PI})`;
  const path = createElement("path", { d, transform, fill: color }, [], range);
  return replace(element, "svg", { class: "slidev-arrow", width: "1", height: "1" }, [path]);
};

/** Each template of `<v-switch>` is shown at the clicks that its name gives, such as `#1` or `#2-4`. */
const vSwitch: Component = (element, { clicks }) => {
  const cases = element.children.flatMap((child) => {
    const [, start, end] = /^(\d+)(?:-(\d+))?/.exec(slotOf(child) ?? "") ?? [];
    return child.type === "element" && start ? { child, start: Number(start), end: Number(end) } : [];
  });
  const size = Math.max(0, ...cases.map(({ start, end }) => (end ? end - 1 : start)));
  const offset = clicks.take(element.attributes.at, size) - 1;
  const children = cases.map(({ child, start, end }) => {
    const until = end || Math.min(...cases.map((each) => each.start).filter((each) => each > start));
    const condition = `$clicks >= ${offset + start}${until < Infinity ? ` && $clicks < ${offset + until}` : ""}`;
    return createElement("div", { "v-if": condition }, child.children, child.range);
  });
  return replace(element, "div", {}, children);
};

const link = (element: TemplateElement, href: string, text: string) =>
  replace(element, "a", { href, target: "_blank", rel: "noopener" }, toText(element, text));

/** The keys are in lower case and have no dashes, since Vue takes `v-clicks` and `VClicks` alike. */
const components = new Map<string, Component>(
  Object.entries({
    vclick: (element) => spreadClicks(element, "all"),
    vclicks: (element) => spreadClicks(element, "each"),
    vafter: (element) => spreadClicks(element, "after"),
    vclickgap(element, { clicks }) {
      const step = clicks.take(`+${Number(element.attributes.size) || 1}`);
      return replace(element, "span", { "data-step-from": String(step) });
    },
    vswitch: vSwitch,
    vdrag: (element, scope) => replace(element, "div", toPlacement(element.attributes.pos ?? "", scope)),
    arrow,
    toc(element, scope) {
      const style = `column-count:${Number(element.attributes.columns) || 1}`;
      return replace(element, "div", { class: "slidev-toc", style }, createContents(element, scope));
    },
    transform(element) {
      const { scale = "1", origin = "top left" } = element.attributes;
      return replace(element, "div", { style: `transform:scale(${scale});transform-origin:${origin}` });
    },
    link(element) {
      const { to = "", title } = element.attributes;
      const label = title ? [{ type: "text" as const, value: title, range: element.range }] : element.children;
      return replace(element, "a", { href: /^\/?[\w-]+$/.test(to) ? `#${to.replace("/", "")}` : to }, label);
    },
    youtube(element) {
      const { id = "", width = "300", height = "150", ...others } = element.attributes;
      const src = `https://www.youtube.com/embed/${id}`;
      const own = { src, width, height, title: "YouTube", loading: "lazy", allowfullscreen: "" };
      return replace({ ...element, attributes: others }, "iframe", own);
    },
    tweet(element, scope) {
      scope.warn(element.range, "A <Tweet> is shown as a link.");
      return link(element, `https://x.com/i/status/${element.attributes.id}`, "Post on X");
    },
    slidevvideo: (element) => [{ ...element, name: "video" }],
    slidecurrentno: (element, scope) => replace(element, "span", {}, toText(element, scope.number)),
    slidestotal: (element, scope) => replace(element, "span", {}, toText(element, scope.deck.slides.length)),
    poweredbyslidev: (element) => link(element, "https://sli.dev", "Powered by Slidev"),
    autofittext: (element) =>
      replace(element, "div", {}, [
        { type: "text", value: element.attributes.modelValue ?? "", range: element.range },
        ...element.children,
      ]),
    lightordark(element, scope) {
      const other = scope.deck.values.colorSchema === "dark" ? "light" : "dark";
      return element.children.filter((child) => slotOf(child) !== other);
    },
    // The presenter's own context is left out, since the page is the same for viewers.
    renderwhen: ({ attributes, children }) =>
      /presenter|previewNext/.test(attributes.context ?? "presenter")
        ? children.filter((child) => slotOf(child) === "fallback")
        : children.filter((child) => slotOf(child) !== "fallback"),
  } satisfies Record<string, Component>),
);

/** Expands a built-in component or an icon. Any other component leaves its content, and a warning. */
export function expandComponent(element: TemplateElement, scope: SlideScope, isInline: boolean): Item[] {
  const { name, range, children } = element;
  const component = components.get(name.replaceAll("-", "").toLowerCase());
  if (component) return component(element, scope);
  const icon = children.length === 0 ? scope.deck.icons.find(name.replace(/^i-/, "")) : undefined;
  if (icon) {
    const drawing = nestItems([{ type: "html", value: icon.body, range }]);
    return replace(element, "svg", { ...icon.attributes, class: "slidev-icon" }, drawing);
  }
  const isIcon = children.length === 0 && /^[a-z\d]+[-:]/.test(name);
  const loss = isIcon
    ? "is in no installed @iconify-json set, or needs Vue"
    : "needs Vue, so only its content is shown";
  scope.warn(range, `<${name}> ${loss}.`);
  return replace(element, isInline || children.length === 0 ? "span" : "div");
}
