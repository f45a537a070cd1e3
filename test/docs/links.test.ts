import { existsSync, readFileSync } from "node:fs";
import { posix } from "node:path";
import GithubSlugger from "github-slugger";
import { lexer, walkTokens } from "marked";
import { expect, test } from "vitest";
import { listDocs } from "./support.ts";

const project = new URL("../../", import.meta.url);
const manualPages = listDocs(".md").map((name) => `docs/${name}`);
const pages = ["README.md", "CONTRIBUTING.md", "SECURITY.md", ...manualPages];

function tokensOf(page) {
  const tokens = [];
  walkTokens(lexer(readFileSync(new URL(page, project), "utf8")), (token) => void tokens.push(token));
  return tokens;
}

/** Returns the anchors that GitHub gives to the headings of a page. */
function anchorsOf(page) {
  const slugger = new GithubSlugger();
  return tokensOf(page).flatMap(({ type, text }) => (type === "heading" ? [slugger.slug(text)] : []));
}

/** Returns the relative links and pictures of a page, each with the path of its target from the project's root. */
function linksOf(page) {
  return tokensOf(page)
    .flatMap(({ type, href, text }) => {
      if (type === "html") return text.match(/(?<=\b(?:src|href)=")[^"]+/g) ?? [];
      return type === "link" || type === "image" ? [href] : [];
    })
    .filter((url) => !URL.canParse(url))
    .map((url) => {
      const [path, anchor] = url.split("#");
      return { url, anchor, target: path ? posix.join(posix.dirname(page), path) : page };
    });
}

test.each(pages)("every link, anchor and picture of %s resolves", (page) => {
  const resolves = ({ target, anchor }) =>
    existsSync(new URL(target, project)) && (anchor === undefined || anchorsOf(target).includes(anchor));
  expect(linksOf(page).filter((link) => !resolves(link))).toEqual([]);
});

test("the pictures in docs/ are exactly those that the pages show", () => {
  const shown = new Set(pages.flatMap(linksOf).flatMap(({ target }) => (target.endsWith(".png") ? [target] : [])));
  expect(shown).toContain("docs/pictures/tour.png");
  expect(new Set(listDocs(".png").map((name) => `docs/${name}`))).toEqual(shown);
});

test("the table of contents lists every page", () => {
  const listed = linksOf("docs/README.md").map(({ target }) => target);
  expect(manualPages.filter((page) => !listed.includes(page))).toEqual(["docs/README.md"]);
});
