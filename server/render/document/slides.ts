import type { Author, Block, Section } from "../../deck/nodes.ts";
import { inlineText } from "../../deck/plain-text.ts";
import { hasClass, type Slide, slidesOf } from "../../deck/slides.ts";
import { backgroundStyle, element, escapeHtml, type HtmlAttributes } from "../html/elements.ts";
import { canvasHtml } from "./canvas.ts";
import { sectionLabelHtml } from "./labels.ts";
import { languageOf } from "./language.ts";
import type { DeckRenderer } from "./renderer.ts";
import { speakerNotesHtml } from "./speaker-notes.ts";

function authorsHtml(authors: readonly Author[], renderer: DeckRenderer): string {
  return authors.length > 0 ? element("div", { class: "presenters" }, renderer.blocks(authors)) : "";
}

function headerHtml(renderer: DeckRenderer): string {
  const { title, subtitle, date, authors } = renderer.deck.header;
  const isRightToLeft = languageOf(renderer.deck).dir === "rtl";
  const removeContactLines = (author: Author): Author[] => {
    const children = author.children.filter(({ contact }) => !contact);
    return children.length > 0 ? [{ ...author, children }] : [];
  };
  return [
    title.length > 0 ? element("h1", {}, renderer.inline(title)) : "",
    subtitle.length > 0 ? element("p", { class: "subtitle" }, renderer.inline(subtitle)) : "",
    // A date is in English, so its parts would change places in a line that runs from right to left.
    date
      ? element("p", { class: "date" }, isRightToLeft ? `<bdi>${escapeHtml(date.text)}</bdi>` : escapeHtml(date.text))
      : "",
    authorsHtml(authors.flatMap(removeContactLines), renderer),
  ].join("");
}

/** The figure of a `number` slide is its heading or its first paragraph: the one that is a number, or the shorter. */
function findFigure(section: Section, [first]: Block[]): Block | undefined {
  if (!hasClass(section, "number")) return undefined;
  if (first?.type !== "paragraph") return section;
  const [heading, line] = [inlineText(section.title), inlineText(first.children)];
  const isNumber = (text: string) => /^\P{L}*\p{N}/u.test(text);
  if (isNumber(heading) !== isNumber(line)) return isNumber(line) ? first : section;
  return (line.length || Infinity) < (heading.length || Infinity) ? first : section;
}

/** The stylesheet makes a long figure smaller. A Chinese, Japanese or Korean character is as wide as two others. */
function figureStyle({ section, body }: Slide): string | undefined {
  const figure = section && findFigure(section, body);
  if (!figure) return undefined;
  const text = inlineText(figure.type === "paragraph" ? figure.children : section.title);
  return `--figure-length:${text.replace(/[\u2e80-\ud7ff]/g, "00").length || 1}`;
}

function contentHtml({ kind, section, body }: Slide, renderer: DeckRenderer): string {
  const { settings, header } = renderer.deck;
  if (kind === "title") return headerHtml(renderer) + renderer.blocks(body);
  if (kind === "closing")
    return element("h2", {}, escapeHtml(settings.closing || "")) + authorsHtml(header.authors, renderer);
  const figure = section && findFigure(section, body);
  const mark = (block: Block): Block =>
    block === figure
      ? { ...block, attributes: { ...block.attributes, class: `figure ${block.attributes?.class ?? ""}`.trim() } }
      : block;
  const heading =
    section?.title.length && !section.isTitleInBody
      ? element(
          "h2",
          { class: figure === section ? "figure" : undefined },
          sectionLabelHtml(section) + renderer.inline(section.title),
        )
      : "";
  return heading + renderer.blocks(figure ? body.map(mark) : body);
}

/** Returns an `article` element for each slide, starting with the title slide. */
export async function slidesHtml(renderer: DeckRenderer, withNotes: boolean): Promise<string[]> {
  const slides = slidesOf(renderer.deck);
  if (withNotes) await renderer.prepare(slides.flatMap(({ notes }) => notes));
  const { footer, grow, transition, advance } = renderer.deck.settings;
  const { look } = renderer.deck;
  // The slide number is a CSS counter, so that adding a slide changes no other slide's markup.
  const footerHtml = element("div", { class: "footer", "data-ui": true }, escapeHtml(footer ?? ""));
  return slides.map((slide) => {
    const { kind, notes, background, section, isBackup } = slide;
    const canvas = look && section && canvasHtml(section, look, renderer);
    const content = canvas || renderer.balanceHtml(() => contentHtml(slide, renderer)) + renderer.footnotes.listHtml();
    const classes = [kind && `${kind}-slide`, background && "has-background", isBackup && "backup-slide"]
      .filter(Boolean)
      .join(" ");
    const attributes: HtmlAttributes = {
      id: kind === "title" ? renderer.deck.titleId : section?.id,
      class: classes || undefined,
      style: backgroundStyle(background),
      "data-grow": grow === false ? "false" : undefined,
      "data-transition": transition,
      "data-advance": advance,
    };
    const html =
      element("div", { class: "content", style: canvas ? undefined : figureStyle(slide) }, content) +
      footerHtml +
      (withNotes && notes.length > 0 ? speakerNotesHtml(slide, renderer) : "");
    return element(
      "article",
      attributes,
      html,
      kind === "title" ? renderer.deck.titleAttributes : canvas ? undefined : section?.attributes,
    );
  });
}
