// The XML is written here because pptxgenjs repeats a paragraph's properties for each run, which the schema forbids,
// and cannot move a placeholder.

import { titleText } from "../../deck/plain-text.ts";
import { type Slide, slidesOf, slideWidthOf } from "../../deck/slides.ts";
import { childLists, findAll } from "../../deck/walk.ts";
import { loadRecordings } from "../../pages/document-html.ts";
import { isInverted, valuesOnSlide } from "../../preview/background.ts";
import { resolveProperty } from "../../preview/css-values.ts";
import { loadRasterizer } from "../../preview/rasterize.ts";
import type { SlideStyle } from "../../preview/slide-style.ts";
import { languageOf } from "../../render/document/language.ts";
import { DeckRenderer } from "../../render/document/renderer.ts";
import { slidesHtml } from "../../render/document/slides.ts";
import { toStandaloneSvg } from "../../render/figures/standalone.ts";
import { escapeXml, openTag } from "../../render/html/elements.ts";
import { attributeOf, childElements, descendants, type Element, HtmlDocument } from "../html-document.ts";
import type { ExportJob } from "../job.ts";
import { alignRuns, readSlide } from "./arrange.ts";
import { figureColorsOf } from "./figure-colors.ts";
import { DIAGRAM_CLASS } from "./html-converter.ts";
import { addMasters } from "./masters.ts";
import type { Bitmap } from "./model.ts";
import { splitAtMorphs } from "./morphs.ts";
import { flattenSlide, readSlideStyles } from "./other-decks.ts";
import { CORE_PROPERTIES, NAMESPACES, OfficePackage, type PackagePart } from "./package.ts";
import { type ExportTheme, type Palette, readTheme } from "./palette.ts";
import { loadBitmap, svgToBitmap } from "./pictures.ts";
import { notesXml, type SlideContext, slideXml } from "./slide.ts";

async function replaceDiagrams(
  { body, section, kind }: Slide,
  { prerendered, deck }: DeckRenderer,
  { theme, paletteOf }: ExportTheme,
): Promise<void> {
  const classes = new Set((kind === "title" ? deck.titleAttributes : section?.attributes)?.class?.split(" "));
  const colors = figureColorsOf(paletteOf(valuesOnSlide({ theme, classes })), isInverted(classes));
  const columns = findAll(body, "group").filter(({ role }) => role === "column");
  for (const diagram of findAll(body, "diagram")) {
    const drawn = prerendered.get(diagram);
    if (!drawn?.startsWith("<svg")) continue;
    const isInColumn = findAll(columns, "diagram").includes(diagram);
    const { svg, width, alt } = await toStandaloneSvg(diagram, drawn, colors, isInColumn);
    const src = `data:image/svg+xml,${encodeURIComponent(svg)}`;
    prerendered.set(diagram, openTag("img", { src, width, alt, class: DIAGRAM_CLASS }));
  }
}

/** Renders the slides to HTML elements, with each diagram as an image in fixed colours. */
async function renderSlides(
  { deck, content, notes = true }: ExportJob,
  theme: ExportTheme,
  styles: SlideStyle[],
): Promise<Element[]> {
  const recordings = loadRecordings(deck, content);
  const renderer = await new DeckRenderer(deck, { layout: "slides", play: false, recordings }).prepare(
    childLists(deck).flat(),
  );
  for (const [index, slide] of slidesOf(deck).entries())
    await replaceDiagrams(slide, renderer, { ...theme, theme: styles[index]?.theme ?? theme.theme });
  const html = (await slidesHtml(renderer, notes)).join("");
  content.diagnostics.push(...deck.diagnostics, ...renderer.diagnostics);
  const articles = new HtmlDocument(html).findByTag("body").flatMap(childElements);
  for (const [index, article] of articles.entries()) if (styles[index]) flattenSlide(article, styles[index]);
  return articles;
}

/** Creates a store that loads each picture once, and adds it to the package once. */
function createPictureStore(files: OfficePackage, palette: Palette, job: ExportJob) {
  const loaded = new Map<string, Bitmap | string>();
  const stored = new Map<Bitmap, PackagePart>();
  const drawn = new Map<string, Bitmap>();
  return {
    drawing(svg: string, zoom: number): Bitmap {
      const bitmap = drawn.get(svg) ?? svgToBitmap(Buffer.from(svg), "", zoom);
      drawn.set(svg, bitmap);
      return bitmap;
    },
    bitmap(url: string) {
      const bitmap = loaded.get(url) ?? loadBitmap(url, palette["image-background"], job);
      loaded.set(url, bitmap);
      if (typeof bitmap !== "string") return bitmap;
      return void job.warn(`The picture ${url.slice(0, 100)} is left out: ${bitmap}.`);
    },
    addPart(bitmap: Bitmap): PackagePart {
      const [path, type] = [
        `ppt/media/image${stored.size + 1}.${bitmap.extension}`,
        bitmap.extension.replace("jpg", "jpeg"),
      ];
      const part = stored.get(bitmap) ?? files.add(path, `image/${type}`, bitmap.read());
      stored.set(bitmap, part);
      return part;
    },
  };
}

function addProperties(files: OfficePackage, { deck }: ExportJob): void {
  const authors = deck.header.authors.map(({ name }) => name).join("; ");
  const content = `<cp:coreProperties xmlns:dc="http://purl.org/dc/elements/1.1/"
 xmlns:cp="http://schemas.openxmlformats.org/package/2006/metadata/core-properties">
<dc:title>${escapeXml(titleText(deck))}</dc:title><dc:creator>${escapeXml(authors)}</dc:creator></cp:coreProperties>`;
  const type = "application/vnd.openxmlformats-package.core-properties+xml";
  files.root.relate(CORE_PROPERTIES, files.add("docProps/core.xml", type, content));
}

/** Maps each link within the talk, such as `#3` or `#intro`, to its slide. */
function slidesByAnchor(slides: { article: Element; number: number; part: PackagePart }[]): Map<string, PackagePart> {
  const anchorsOf = (article: Element) => [article, ...descendants(article)].map((each) => attributeOf(each, "id"));
  // The copies of a slide share its anchors, which lead to the first of them.
  return new Map(
    slides
      .toReversed()
      .flatMap(({ article, number, part }) =>
        [number, ...anchorsOf(article)].map((anchor) => [`#${encodeURI(String(anchor))}`, part] as const),
      ),
  );
}

export default async function* pptx(job: ExportJob): AsyncGenerator<Uint8Array> {
  const { deck } = job;
  const exportTheme = await readTheme(deck, job);
  const styles = await readSlideStyles(job);
  // The master takes after the second slide, since the first often has colours of its own.
  const { values } = (styles[1] ?? styles[0] ?? exportTheme).theme;
  const palette = exportTheme.paletteOf(values);
  const [articles] = await Promise.all([renderSlides(job, exportTheme, styles), loadRasterizer()]);
  const [width, widthInEmu] = [slideWidthOf(deck.settings), deck.settings.aspect === "4:3" ? 9_144_000 : 12_192_000];
  for (const { cast, exercise, range } of findAll(deck, "code")) {
    if (cast) job.warn(`Line ${range.start.line}: PowerPoint shows one frame of this terminal recording.`);
    if (exercise) job.warn(`Line ${range.start.line}: PowerPoint shows only the starter of this exercise.`);
  }
  const files = new OfficePackage();
  const { master, theme, layouts, notesMaster } = addMasters(
    files,
    palette,
    width,
    resolveProperty("heading-font", values),
  );
  const pictures = createPictureStore(files, palette, job);
  const pages = articles.flatMap((whole, index) =>
    splitAtMorphs(whole).map((article) => ({ article, number: index + 1 })),
  );
  const slides = pages.map((page, index) => ({
    ...page,
    part: files.add(`ppt/slides/slide${index + 1}.xml`, "presentationml.slide"),
  }));
  const anchors = slidesByAnchor(slides);
  const { lang, dir } = languageOf(deck);

  const common = {
    ...{ ...exportTheme, palette, width, lang, isRightToLeft: dir === "rtl" },
    ...{ file: deck.file, files: job.content.files, bitmap: pictures.bitmap, drawing: pictures.drawing },
  };
  const read = slides.map(({ article, part, number }) => ({ ...readSlide(article, common), part, number }));
  alignRuns(read);

  for (const [index, slide] of read.entries()) {
    const { article, part } = slide;
    const link = (url: string) => {
      const target = anchors.get(url);
      if (target) return `r:id="${part.relate("slide", target)}" action="ppaction://hlinksldjump"`;
      const address = url.replace(/^\/\//, "https://");
      const isExternal = /^(https?|mailto):/i.test(address) && URL.canParse(address);
      return isExternal ? `r:id="${part.relate("hyperlink", new URL(address).href)}"` : undefined;
    };
    const embed = (bitmap: Bitmap) => part.relate("image", pictures.addPart(bitmap));
    const context: SlideContext = { ...common, theme: styles[slide.number - 1]?.theme ?? common.theme, link, embed };
    const layout = layouts[slide.design.layout];
    part.relate("slideLayout", layout.part);
    part.content = slideXml(slide, index + 1, layout, context);
    const notes = notesXml(article, context);
    if (!notes) continue;
    const page = files.add(`ppt/notesSlides/notesSlide${index + 1}.xml`, "presentationml.notesSlide", notes);
    page.relate("notesMaster", notesMaster);
    page.relate("slide", part);
    part.relate("notesSlide", page);
  }

  const main = files.add("ppt/presentation.xml", "presentationml.presentation.main");
  const ids = slides.map(({ part }, index) => `<p:sldId id="${256 + index}" r:id="${main.relate("slide", part)}"/>`);
  main.content = `<p:presentation ${NAMESPACES}>
<p:sldMasterIdLst><p:sldMasterId id="${2 ** 31}" r:id="${main.relate("slideMaster", master)}"/></p:sldMasterIdLst>
<p:notesMasterIdLst><p:notesMasterId r:id="${main.relate("notesMaster", notesMaster)}"/></p:notesMasterIdLst>
<p:sldIdLst>${ids.join("")}</p:sldIdLst><p:sldSz cx="${widthInEmu}" cy="6858000"/><p:notesSz cx="6858000" cy="9144000"/>
</p:presentation>`;
  main.relate("theme", theme);
  const show = deck.settings.advance ? '<p:showPr loop="1"/>' : "";
  const properties = `<p:presentationPr ${NAMESPACES}>${show}</p:presentationPr>`;
  main.relate("presProps", files.add("ppt/presProps.xml", "presentationml.presProps", properties));
  files.root.relate("officeDocument", main);
  addProperties(files, job);
  yield* files.zip();
}
