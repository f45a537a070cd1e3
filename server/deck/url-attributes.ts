/**
 * Says what a URL is for. A `link` may lead to anything, a page or a folder included. `media` is a picture, a sound or
 * a video, and a `resource` is another file that a page loads, such as a script.
 */
export type UrlRole = "link" | "media" | "resource";

/** The HTML and SVG attributes that hold URLs, each with the elements on which it does. */
const urlAttributes: Record<string, Record<string, UrlRole>> = {
  href: { a: "link", area: "link", link: "link", image: "media", feimage: "media", use: "media", script: "resource" },
  src: {
    img: "media",
    input: "media",
    source: "media",
    video: "media",
    audio: "media",
    track: "resource",
    script: "resource",
    iframe: "link",
    frame: "link",
    embed: "link",
  },
  srcset: { img: "media", source: "media" },
  imagesrcset: { link: "media" },
  poster: { video: "media" },
  data: { object: "link" },
  background: { body: "media", table: "media", td: "media", th: "media" },
  action: { form: "link" },
  formaction: { button: "link", input: "link" },
  cite: { blockquote: "link", q: "link", ins: "link", del: "link" },
  longdesc: { img: "link" },
  // A talk's script loads a frame from `data-src` when its slide comes near.
  "data-src": { iframe: "link", img: "media", video: "media" },
};

/** On an element that the table does not list, such as a custom one, these are still taken to hold URLs. */
const alwaysUrls = ["href", "src", "poster", "data-src"];

/** Says whether an attribute of this name holds a URL on any element. */
export function isUrlAttribute(attribute: string): boolean {
  return Object.hasOwn(urlAttributes, attribute.replace(/^xlink:/, ""));
}

/** Returns what the URL in an attribute is for, or undefined when the attribute holds none. Names are in lower case. */
export function urlRoleOf(tag: string, attribute: string): UrlRole | "unknown" | undefined {
  if (!isUrlAttribute(attribute)) return undefined;
  const name = attribute.replace(/^xlink:/, "");
  const roles = urlAttributes[name] ?? {};
  if (Object.hasOwn(roles, tag)) return roles[tag];
  return alwaysUrls.includes(name) ? "unknown" : undefined;
}
