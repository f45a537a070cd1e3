import { describe, expect, test } from "vitest";
import { Anchors } from "../../server/check/anchors.ts";
import { HtmlDocument } from "../../server/export/html-document.ts";
import { talkWithBody } from "../support/documents.ts";
import { serveFiles } from "../support/server.ts";
import { check, legacy, openSite } from "./support.ts";

const article = `# Article

## Why {#why}

Text[^a] <a name="named"></a> <span id="raw"></span> [@law] (((term)))

### Deeper

{#table}
| a |
| - |

[^a]: A footnote.

.references
.index
`;

const files = {
  "sub/b.article": `---\nreferences: { law: { title: A law } }\noldurl: /old/b\n---\n${article}`,
  "sub/c.slide": talkWithBody("Text"),
  "sub/é ü.png": "",
  "sub/README.md": "# Read me\n\n## Use\n",
  "sub/c.slide.old": "",
  "sub/.hidden.png": "",
  "_parts/d.md": "# D\n",
  "draft.md": "---\ndraft: true\n---\n# Draft\n",
  "moved.md": "---\nredirect: /sub/b.article\n---\n",
  "ping.md": "---\nredirect: pong.md\n---\n",
  "pong.md": "---\nredirect: ping.md\n---\n",
};

const checkLink = (url, start = "") => check({ "a.slide": start + talkWithBody(`[x](<${url}>)`), ...files });

describe("against the server", () => {
  test("a link passes exactly when the server gives a viewer a page for it", async () => {
    const { origin } = await serveFiles({ "a.slide": talkWithBody(""), ...files }, [
      "-presenter",
      "link",
      "-play=false",
    ]);
    const urls = `sub sub/ sub/b sub/b/ sub/b.article sub/b.article/ sub/B.article sub/b.slide sub//c.slide old/b old/b/ old
      /sub/c.slide /sub/none /none.slide ../sub/c ./sub/../sub/c.slide?view=read sub/%C3%A9%20%C3%BC.png sub/c.slide.old
      sub/.hidden.png sub%5Cc.slide _parts/d _parts/d.md draft draft.md moved moved.md ping.md . / ?view=read -/static/icon.svg`;
    const verdicts = { checker: {}, server: {} };
    for (const url of urls.split(/\s+/)) {
      verdicts.checker[url] = (await checkLink(url)).found.length === 0;
      const response = await fetch(new URL(url, `${origin}/a.slide`)).catch(() => ({ ok: false }));
      verdicts.server[url] = response.ok;
    }
    expect(verdicts.checker).toEqual(verdicts.server);
    expect(new Set(Object.values(verdicts.server))).toEqual(new Set([true, false]));
  });

  test.each(["read", "slides"])("every id of the %s view is an anchor", async (view) => {
    const { origin, folder } = await serveFiles(files, ["-play=false"]);
    const { elements } = new HtmlDocument(await (await fetch(`${origin}/sub/b.article?view=${view}`)).text());
    const ids = elements.flatMap(({ attrs }) => attrs.filter(({ name }) => name === "id").map(({ value }) => value));
    const anchors = new Anchors(await (await openSite(folder)).loadDocument("sub/b.article"));
    expect(ids.filter((id) => !anchors.find(id, view))).toEqual([]);
    expect([...anchors.shared.keys()].filter((id) => !ids.includes(id))).toEqual(["named"]);
  });
});

test.each([
  "#slide",
  "#",
  "#3",
  "#2.1",
  "#:~:text=word",
  "sub/b#TOC_1.1.",
  "sub/b#footnote-1",
  "sub/b#named",
  "sub/b#top",
  "sub/b?view=slides#2",
  "old/b#why",
  "moved.md#why",
  "sub/#use",
  "sub/é ü.png#x",
  "https://example.com/none#x",
  "mailto:a@example.com",
  "/doc/install",
  "/play",
])("%s is valid, or is outside the site", async (url) => {
  expect((await checkLink(url)).found).toEqual([]);
});

test.each([
  ["#slid", "broken-anchor", "a.slide has no #slid. Did you mean #slide?"],
  ["#4", "broken-anchor", "a.slide has no #4. Its slides are 1 to 3."],
  ["#TOC_1.", "broken-anchor", "a.slide has no #TOC_1.."],
  ["sub/b#2", "broken-anchor", "sub/b.article has no #2."],
  ["moved#none", "broken-anchor", "sub/b.article has no #none."],
  ["_parts/#d", "broken-anchor", "The listing of _parts/ has no #d."],
  ["sub/c.slid", "broken-link", "There is nothing at sub/c.slid. Did you mean c.slide?"],
  ["go.dev/doc", "broken-link", "There is nothing at go.dev/doc. For another site, start with https://."],
  ["ada@example.com", "broken-link", "There is nothing at ada@example.com. For a mail address, start with mailto:."],
  ["../up.pdf", "broken-link", "The address leaves the content root."],
  ["ping.md", "broken-link", "ping.md redirects in a circle."],
  ["sub/.hidden.png", "broken-link", "sub/.hidden.png is a dot-file"],
  ["draft.md", "draft-link", "draft.md is a draft, so viewers find nothing there."],
])("%s is a %s", async (url, code, message) => {
  expect(await checkLink(url)).toEqual({
    found: [`a.slide:5:1 ${code}`],
    messages: [expect.stringContaining(message)],
  });
});

test("a draft and a note may link to a draft", async () => {
  expect((await checkLink("draft.md", "---\ndraft: true\n---\n")).found).toEqual([]);
  const { found } = await check({ "a.slide": talkWithBody(": See [it](draft.md) and [this](none)"), ...files });
  expect(found).toEqual(["a.slide:5:26 broken-link"]);
});

test("pictures, players, backgrounds and stylesheets must be files", async () => {
  const body = ".image no.png\n.video no.mp4 video/mp4\n.background no.jpg\n.iframe no.html\n.image sub\n![](/no.png)";
  const { found } = await check({ "a.slide": `---\ncss: no.css\n---\n${talkWithBody(body)}`, ...files });
  expect(found.map((each) => each.replace(/^a.slide:|:1\b/g, ""))).toEqual([
    "2 broken-link",
    "8 missing-image",
    "9 missing-image",
    "10 missing-image",
    "11 broken-link",
    "12 missing-image",
    "13 missing-image",
  ]);
});

test("raw HTML is read as a browser reads it", async () => {
  const body = `<div>
<!-- <img src="old.png"> --><script>"<img src='text.png'>"</script>
<img src="no.png"> <img src="no.png">
<img srcset="sub/%C3%A9%20%C3%BC.png 1x,big.png 2x" src="data:image/png,x">
<a href="sub/b?a=1&amp;view=slides#2">x</a>
</div>

.html part.html`;
  const { found } = await check({ "a.slide": talkWithBody(body), "part.html": "\n<a href=none>x</a>", ...files });
  expect(found).toEqual([
    "a.slide:7:1 missing-image",
    "a.slide:7:20 missing-image",
    "a.slide:8:1 missing-image",
    "a.slide:12:1 broken-link",
  ]);
});

test("an error in an included section is reported where it is written", async () => {
  const { found, messages } = await check({
    "a.slide": talkWithBody(".include _parts/p.slide #slide"),
    "_parts/p.slide": talkWithBody(".image here.png\n.image no.png\n\n## Left out\n\n.image other.png"),
    "_parts/here.png": "",
  });
  expect([found, messages]).toEqual([["_parts/p.slide:6:1 missing-image"], ["There is no file _parts/no.png."]]);
});

test("a missing stylesheet of the site is reported in present.toml", async () => {
  const { found } = await check({ "a.slide": talkWithBody(""), "present.toml": 'title = "x"\ncss = "no.css"\n' });
  expect(found).toEqual(["present.toml:2:1 broken-link"]);
});

test("only the settings are checked in a document that redirects", async () => {
  const { found } = await check({
    "a.slide": `---\nredirect: gone.md\nsplit: 9\n---\n${talkWithBody(".imag\n![](no.png)")}`,
  });
  expect(found).toEqual(["a.slide:2:1 broken-link", "a.slide:3:1 bad-setting"]);
});

test("a link whose label and URL are swapped gets a hint", async () => {
  const { messages } = await check({ "a.slide": legacy("[[Go][https://go.dev]]") });
  expect(messages).toEqual(["There is nothing at Go. The address and the label may have changed places."]);
});

test("a draft book names each chapter that is published by itself", async () => {
  const { found, messages } = await check({
    "book.md": '%%%\ntitle = "B"\ndraft = true\n%%%\n\n{{open.md}}\n\n{{draft.md}}\n\n{{excluded.md}}\n',
    "open.md": "# A\n",
    "draft.md": "---\ndraft: true\n---\n# B\n",
    "excluded.md": "# C\n",
    "present.toml": 'exclude = ["excluded.md"]',
  });
  expect([found, messages]).toEqual([["book.md:1:1 published-chapter"], [expect.stringContaining("open.md")]]);
});

test("a long document's mark that is shown as text is named", async () => {
  const lines = ["{mainmatter}", "{backmater}", "{{a.md}}", "!---", '<reference anchor="a"><front>', "`{{a.md}}`"];
  const { found } = await check({ "book.md": `# B\n\n${lines.join("\n\n")}\n`, "plain.md": "# P\n\n{{a.md}}\n" });
  expect(found).toEqual([5, 7, 9, 11].map((line) => `book.md:${line}:1 unread-mark`));
});
