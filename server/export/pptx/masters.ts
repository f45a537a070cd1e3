// This file writes the parts that every presentation has: the theme, the master, the layouts and the notes master.
import { canvasXml, schemeFill, textShapeXml, toEmu, toFontSize } from "./drawing.ts";
import { INDENT, SPACE_BEFORE } from "./layout.ts";
import type { ShapeBox } from "./model.ts";
import { NAMESPACES, type OfficePackage, type PackagePart } from "./package.ts";
import type { ColorName, Palette } from "./palette.ts";
import { BODY_SIZE, HEADING_SIZE } from "./text-styles.ts";

/** Maps our colours to those of the PowerPoint theme, so that choosing another theme there changes them. */
export const schemeNames: Partial<Record<ColorName, string>> = {
  text: "dk1",
  background: "lt1",
  heading: "dk2",
  surface: "lt2",
  accent: "accent1",
  keyword: "accent2",
  string: "accent3",
  number: "accent4",
  function: "accent5",
  type: "accent6",
  link: "hlink",
  muted: "folHlink",
};

const accents = [1, 2, 3, 4, 5, 6].map((number) => `accent${number}="accent${number}"`).join(" ");
const COLOR_MAP = `<p:clrMap bg1="lt1" tx1="dk1" bg2="lt2" tx2="dk2" ${accents} hlink="hlink" folHlink="folHlink"/>`;

export const NUMBER_PLACEHOLDER = 'type="sldNum" sz="quarter" idx="10"';
export const FOOTER_PLACEHOLDER = 'type="ftr" sz="quarter" idx="11"';
export const NOTES_PLACEHOLDER = 'type="body" idx="1"';

export interface SlideLayout {
  part: PackagePart;
  title: { placeholder: string; box: ShapeBox; size: number };
  body: { placeholder: string; box: ShapeBox };
}

/** Returns the places of the footer and of the slide's number, under text of this width. */
export function footerBoxes({ x, width }: Pick<ShapeBox, "x" | "width">): Record<"Footer" | "Number", ShapeBox> {
  const line = { y: 664, height: 20 };
  return { Footer: { ...line, x, width: width - 100 }, Number: { ...line, x: x + width - 100, width: 100 } };
}

function themeXml(palette: Palette, headingFont = "Arial"): string {
  const colors = Object.entries(schemeNames).map(
    ([color, name]) => `<a:${name}><a:srgbClr val="${palette[color as ColorName]}"/></a:${name}>`,
  );
  const font = (name: string) => `<a:latin typeface="${name}"/><a:ea typeface=""/><a:cs typeface=""/>`;
  const styleListXml = (list: string, item: string) => `<a:${list}>${item.repeat(3)}</a:${list}>`;
  const fill = schemeFill("phClr");
  return `<a:theme ${NAMESPACES} name="present"><a:themeElements>
<a:clrScheme name="present">${colors.join("")}</a:clrScheme>
<a:fontScheme name="present"><a:majorFont>${font(headingFont)}</a:majorFont>
<a:minorFont>${font("Arial")}</a:minorFont></a:fontScheme>
<a:fmtScheme name="present">${styleListXml("fillStyleLst", fill)}${styleListXml("lnStyleLst", `<a:ln w="9525">${fill}</a:ln>`)}
${styleListXml("effectStyleLst", "<a:effectStyle><a:effectLst/></a:effectStyle>")}${styleListXml("bgFillStyleLst", fill)}
</a:fmtScheme></a:themeElements></a:theme>`;
}

function textStylesXml(): string {
  const levels = [1, 2, 3, 4, 5].map(
    (level) => `<a:lvl${level}pPr marL="${toEmu(level * INDENT)}" indent="${-toEmu(INDENT)}">
<a:spcBef><a:spcPts val="${toFontSize(BODY_SIZE * SPACE_BEFORE)}"/></a:spcBef><a:buChar char="•"/>
<a:defRPr sz="${toFontSize(BODY_SIZE)}">${schemeFill("tx1")}<a:latin typeface="+mn-lt"/></a:defRPr></a:lvl${level}pPr>`,
  );
  const title = `<a:defRPr sz="${toFontSize(HEADING_SIZE)}" b="1">${schemeFill("tx2")}<a:latin typeface="+mj-lt"/></a:defRPr>`;
  return `<p:txStyles><p:titleStyle><a:lvl1pPr algn="l"><a:buNone/>${title}</a:lvl1pPr></p:titleStyle>
<p:bodyStyle>${levels.join("")}</p:bodyStyle><p:otherStyle/></p:txStyles>`;
}

function placeholdersXml({ title, body }: Omit<SlideLayout, "part">, width: number): string[] {
  const prompt = (text: string) => `<a:p><a:r><a:rPr lang="en-US"/><a:t>${text}</a:t></a:r></a:p>`;
  const sized = (size: number, more = "") => `<a:lvl1pPr${more}><a:defRPr sz="${toFontSize(size)}"/></a:lvl1pPr>`;
  const boxes = footerBoxes({ x: 72, width: width - 144 });
  return [
    { ...title, name: "Title", style: sized(title.size), paragraphs: prompt("Title") },
    { ...body, name: "Text", paragraphs: prompt("Text") },
    {
      placeholder: FOOTER_PLACEHOLDER,
      name: "Footer",
      box: boxes.Footer,
      style: sized(14),
      paragraphs: "",
    },
    {
      placeholder: NUMBER_PLACEHOLDER,
      name: "Number",
      box: boxes.Number,
      style: sized(14, ' algn="r"'),
      paragraphs: "",
    },
  ].map((shape, index) => textShapeXml({ ...shape, id: index + 2 }));
}

function addNotesMaster(files: OfficePackage, palette: Palette): PackagePart {
  const master = files.add("ppt/notesMasters/notesMaster1.xml", "presentationml.notesMaster");
  const printPalette = { ...palette, text: "000000", background: "FFFFFF" };
  master.relate("theme", files.add("ppt/theme/theme2.xml", "theme", themeXml(printPalette)));
  const box = (y: number, height: number) => ({ x: 70, y, width: 560, height });
  const shapes = [
    textShapeXml({ id: 2, name: "Slide", placeholder: 'type="sldImg" idx="2"', box: box(70, 315) }),
    textShapeXml({ id: 3, name: "Notes", placeholder: NOTES_PLACEHOLDER, box: box(420, 440), paragraphs: "" }),
  ];
  master.content = `<p:notesMaster ${NAMESPACES}>${canvasXml(shapes)}${COLOR_MAP}</p:notesMaster>`;
  return master;
}

export function addMasters(files: OfficePackage, palette: Palette, width: number, headingFonts: string) {
  const box = (x: number, y: number, height: number) => ({ x, y, width: width - 2 * x, height });
  const master = files.add("ppt/slideMasters/slideMaster1.xml", "presentationml.slideMaster");
  const ids: string[] = [];
  const layout = (type: string, name: string, shapes: Omit<SlideLayout, "part">): SlideLayout => {
    const part = files.add(`ppt/slideLayouts/slideLayout${ids.length + 1}.xml`, "presentationml.slideLayout");
    const canvas = canvasXml(placeholdersXml(shapes, width), { name });
    part.content = `<p:sldLayout ${NAMESPACES} type="${type}">${canvas}</p:sldLayout>`;
    part.relate("slideMaster", master);
    ids.push(`<p:sldLayoutId id="${2 ** 31 + ids.length + 1}" r:id="${master.relate("slideLayout", part)}"/>`);
    return { part, ...shapes };
  };
  const layouts = {
    title: layout("title", "Title Slide", {
      title: { placeholder: 'type="ctrTitle"', box: box(72, 200, 160), size: 72 },
      body: { placeholder: 'type="subTitle" idx="1"', box: box(72, 380, 260) },
    }),
    content: layout("obj", "Title and Content", {
      title: { placeholder: 'type="title"', box: box(72, 42, 52), size: HEADING_SIZE },
      body: { placeholder: 'type="body" idx="1"', box: box(72, 122, 530) },
    }),
    section: layout("secHead", "Section Header", {
      title: { placeholder: 'type="title"', box: box(72, 280, 80), size: 66 },
      body: { placeholder: 'type="body" idx="1"', box: box(72, 380, 260) },
    }),
  };
  const headingFont = /(^|,)\s*serif\s*$/.test(headingFonts) ? "Georgia" : undefined;
  const theme = files.add("ppt/theme/theme1.xml", "theme", themeXml(palette, headingFont));
  master.relate("theme", theme);
  const canvas = canvasXml(placeholdersXml(layouts.content, width), { background: schemeFill("bg1") });
  master.content = `<p:sldMaster ${NAMESPACES}>${canvas}${COLOR_MAP}
<p:sldLayoutIdLst>${ids.join("")}</p:sldLayoutIdLst>${textStylesXml()}</p:sldMaster>`;
  return { master, theme, layouts, notesMaster: addNotesMaster(files, palette) };
}
