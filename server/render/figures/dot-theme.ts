// Graphviz is given placeholders as its default colours and font. What still has one in the drawing was not chosen by
// the author, and takes the theme's.
import { isDark, parseColor } from "../../theme/colors.ts";
import { themeColor } from "./colors.ts";

const [NODE, EDGE, CLUSTER, TEXT] = ["#0a0b01", "#0a0b02", "#0a0b03", "#0a0b04"];
/** Graphviz knows the widths of this font's letters, which leave room for those of most others. */
const FONT = "VERDANA";

const text = `fontname="${FONT}" fontcolor="${TEXT}"`;
export const defaultAttributes = [
  `graph [${text} color="${CLUSTER}" bgcolor=transparent pad=0.06]`,
  `node [${text} color="${NODE}" penwidth=1.3]`,
  `edge [${text} color="${EDGE}" penwidth=1.3 arrowsize=0.8 fontsize=12.5];`,
].join(" ");

const strokes = { [NODE]: themeColor("accent"), [EDGE]: themeColor("muted"), [CLUSTER]: themeColor("rule") };
const fills = { [NODE]: themeColor("node-fill"), [EDGE]: themeColor("muted"), [CLUSTER]: themeColor("cluster-fill") };

interface FilledArea {
  fill: string;
  xs: number[];
  ys: number[];
}

const attributeOf = (tag: string, name: string) => new RegExp(` ${name}="([^"]*)"`).exec(tag)?.[1] ?? "";
const withAttribute = (tag: string, name: string, value: string) =>
  tag.replace(new RegExp(` ${name}="[^"]*"`), ` ${name}="${value}"`);

function measureArea(tag: string, fill: string): FilledArea {
  const [cx = 0, cy = 0, rx = 0, ry = 0] = ["cx", "cy", "rx", "ry"].map((name) => Number(attributeOf(tag, name)));
  if (rx > 0) return { fill, xs: [cx - rx, cx + rx], ys: [cy - ry, cy + ry] };
  const points = Array.from((attributeOf(tag, "points") || attributeOf(tag, "d")).matchAll(/(-?[\d.]+),(-?[\d.]+)/g));
  return { fill, xs: points.map(([, x]) => Number(x)), ys: points.map(([, , y]) => Number(y)) };
}

/** The author's fill is the same in every theme, so text on it is dark or light to suit the fill. */
function chooseTextColor(tag: string, areas: FilledArea[]): string {
  const spans = (values: number[], at: number) =>
    values.some((each) => each <= at) && values.some((each) => each >= at);
  const [x, y] = [Number(attributeOf(tag, "x")), Number(attributeOf(tag, "y"))];
  const fill = parseColor(areas.findLast(({ xs, ys }) => spans(xs, x) && spans(ys, y))?.fill ?? "none");
  if (!fill) return themeColor("text");
  return isDark(fill) ? "#ffffff" : "#11151f";
}

/** Returns the fill of the shape at `index` in its group. The outline of a plain node or cluster is tinted. */
function chooseFill(tag: string, index: number, group: string): string {
  const [fill, stroke] = [attributeOf(tag, "fill"), attributeOf(tag, "stroke")];
  const hasText = group.includes("<text");
  if (fill === NODE && !hasText) return themeColor("accent");
  // The borders of a table are drawn over its text.
  const isOutline = index === 0 && fill === "none" && stroke !== EDGE && !/<text.*<polygon/s.test(group);
  return fills[isOutline ? stroke : fill] ?? fill;
}

/** Replaces the placeholders in the markup of a drawing. */
export function applyTheme(svg: string): string {
  const areas: FilledArea[] = [];
  const groups = svg.split(/(?=<g [^>]*class="(?:node|edge|cluster))/).map((group) => {
    let shapes = 0;
    return group.replace(/<(text|polygon|ellipse|path|polyline) [^>]*>/g, (tag, name) => {
      if (name === "text") {
        const colored =
          attributeOf(tag, "fill") === TEXT ? withAttribute(tag, "fill", chooseTextColor(tag, areas)) : tag;
        return colored.replace(` font-family="${FONT}"`, "");
      }
      const [fill, stroke] = [chooseFill(tag, shapes++, group), attributeOf(tag, "stroke")];
      const isOpaque = !/^(none|transparent)$/.test(fill) && Number(attributeOf(tag, "fill-opacity") || 1) > 0.5;
      // A gradient counts as its first colour.
      const gradient = fill.startsWith("url") && /stop-color:([^;]+)/.exec(group)?.[1];
      if (isOpaque) areas.push(measureArea(tag, gradient || fill));
      return withAttribute(withAttribute(tag, "fill", fill), "stroke", strokes[stroke] ?? stroke);
    });
  });
  return groups.join("");
}
