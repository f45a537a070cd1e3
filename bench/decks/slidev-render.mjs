// Prints the slides of a deck as Slidev's own parser and Markdown plugin make them. Slidev needs Node 22 or later.
// The plugins are set up for an empty project, so that none of the deck's scripts is loaded.
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";

const [modules, emptyDeck, deck] = process.argv.slice(2);
const load = (path) => import(pathToFileURL(join(modules, path)).href);
const { parser, resolveOptions, ViteSlidevPlugin } = await load("@slidev/cli/dist/index.mjs");
const { parse: parseTemplate } = (await load("@vue/compiler-dom/index.js")).default;

const lz = (await load("lz-string/libs/lz-string.js")).default;

const titleRenderer = (await load("markdown-exit/dist/index.js")).createMarkdownExit({ html: true });

const options = await resolveOptions({ entry: emptyDeck }, "dev");
const data = await parser.load({ userRoot: dirname(deck), roots: [] }, deck);
const { mdc, comark } = data.headmatter;
options.data = { ...options.data, ...data, config: { ...options.data.config, mdc, comark, twoslash: false } };
options.userRoot = dirname(deck);
const plugins = (await Promise.all((await ViteSlidevPlugin(options)).flat())).flat();
const { transform } = plugins.find((plugin) => plugin?.name === "unplugin-vue-markdown");

const escapeText = (text) => text.replaceAll("&", "&amp;").replaceAll("<", "&lt;");

/** Returns the titles that a `Toc` of this depth lists. */
function listTitles(maxDepth) {
  const open = [];
  const titles = data.slides.map(({ title, level = 1, frontmatter }) => {
    if (!title) return "";
    open.length = Math.min(open.length, level - 1);
    open.push(Boolean(frontmatter.hideInToc));
    return open.length > maxDepth || open.includes(true) ? "" : titleRenderer.renderInline(title);
  });
  return titles.join("");
}

/** Returns the text that Vue would show. Any expression but a string or `$page` stays, and counts against us. */
function textOf(node, number) {
  if (typeof node.content === "string") return node.type === 3 ? "" : escapeText(node.content);
  const page = /^\$page(?: *([-+]) *(\d+))?$/.exec(node.content?.content ?? "");
  if (page) return String(number + Number(page.slice(1).join("")));
  const string = /^(["'`])([^"'`$]*)\1$/.exec(node.content?.content ?? "");
  if (string) return escapeText(string[2].replace(/\\[nrt]/g, " "));
  if (node.content) return escapeText(node.loc.source);
  const property = (wanted) => node.props?.find(({ name }) => name === wanted)?.value?.content ?? "";
  const unpack = (name) => lz.decompressFromBase64(property(name));
  if (node.tag === "Monaco") return escapeText(unpack("code-lz"));
  if (node.tag === "ShikiMagicMove")
    return escapeText(
      JSON.parse(unpack("steps-lz"))
        .map(({ code }) => code)
        .join(""),
    );
  if (node.tag === "Link" && property("title")) return escapeText(property("title"));
  if (node.tag === "Toc") return listTitles(Number(property("maxDepth")) || Infinity);
  const classes = property("class");
  const isUnread =
    /^(style|script|svg|math|button|textarea)$/.test(node.tag) || /katex|footnote-backref|alert-title/.test(classes);
  if (isUnread) return "";
  return (node.children ?? []).map((child) => textOf(child, number)).join("");
}

const slides = [];
for (const [index, { content, note = "" }] of data.slides.entries()) {
  // Up to version 52 a fence could follow a tag directly. Later ones show its backticks, which no author wants.
  const text = content.replace(/^(<.*>)\n(?=```\w)/gm, "$1\n\n");
  const fail = (error) => {
    throw error;
  };
  const result = await (transform.handler ?? transform).call({ error: fail }, text, `${deck}__slidev_${index + 1}.md`);
  const template = /<template>([\s\S]*)<\/template>/.exec(result.code ?? result)[1];
  slides.push({ html: textOf(parseTemplate(template, { onError() {} }), index + 1), notes: note });
}
const sources = Object.values(data.markdownFiles).flatMap((file) => file.slides);
for (const { frontmatter, content, note = "" } of sources) {
  if (frontmatter.hide || frontmatter.disabled) slides.push({ html: content, notes: note, isHidden: true });
}
process.stdout.write(`\n${JSON.stringify(slides)}`, () => process.exit(0));
