import { queryAll, setAttributes } from "../dom.ts";

/** Matches a slide, with its id apart, because inserting a slide changes the ids of later ones with the same title. */
const slidePattern = /\n<article( id="[^"]*")?(.*?)<\/article>(?=\n<article|\n<\/main>)/gs;

const parseHtml = (html: string) => new DOMParser().parseFromString(html, "text/html");

/** Parses one version of a page after another. A talk's unchanged slides are taken from the version before. */
export class PageParser {
  private slidesBySource = new Map<string, Element>();

  parse(html: string): Document {
    const earlier = this.slidesBySource;
    const slides: { source: string; known?: Element }[] = [];
    const omitKnown = (slide: string, id: string | undefined, source: string) => {
      const known = earlier.get(source);
      earlier.delete(source);
      // A slide that a patch has moved into this window is no longer as it was served.
      const isIntact = known && known.ownerDocument !== document;
      slides.push({ source, known: isIntact ? known : undefined });
      return isIntact ? `\n<article${id ?? ""}></article>` : slide;
    };
    const page = parseHtml(html.replace(slidePattern, omitKnown));
    const elements = queryAll(page, ".slides > *");
    this.slidesBySource = new Map();
    // An author's HTML may look like the end of a slide, and their template may put something between two.
    if (elements.length !== slides.length) return slides.some(({ known }) => known) ? parseHtml(html) : page;

    for (const [index, { source, known }] of slides.entries()) {
      const element = elements[index] as Element;
      this.slidesBySource.set(source, known ?? element);
      if (!known) continue;
      setAttributes(known, { id: element.id || undefined });
      element.replaceWith(known);
    }
    return page;
  }
}
