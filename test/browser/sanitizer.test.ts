import { once } from "node:events";
import { createServer } from "node:http";
import { parseFragment, serialize } from "parse5";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { sanitize } from "../../server/render/html/sanitize.ts";
import { isBrowserMissing, useBrowser } from "../support/browser.ts";

const open = useBrowser();
const run = "top.ran=true";
const image = `<img src=x onerror=${run}>`;

/** Each of these runs script in a browser, by itself or when it is clicked. */
const direct = {
  "a script": `<script>${run}</script>`,
  "a script in SVG": `<svg><script>${run}</script></svg>`,
  "a handler": image,
  "a handler in upper case, after a slash": `<IMG/src=x/ ONERROR=${run}>`,
  "a handler in SVG": `<svg onload=${run}></svg>`,
  "a handler in MathML": `<math><mi class=target onclick=${run}>x</mi></math>`,
  "a handler on the body": `<body onload=${run}>`,
  "a toggle": `<details open ontoggle=${run}>a</details>`,
  "automatic focus": `<input type=checkbox autofocus onfocus=${run}>`,
  "a media source": `<video><source src=x onerror=${run}></video>`,
  "a CSS animation": `<style>@keyframes a{}</style><p style="animation:a 1s" onanimationstart=${run}>a</p>`,
  "an SVG animation": `<svg><animate attributeName=x dur=1s onbegin=${run} /></svg>`,
  "a link": `<a class=target href="javascript:void(${run})">a</a>`,
  "a link with entities and controls": `<a class=target href="&#1; jAva&Tab;scr&#10;ipt&colon;void(${run})">a</a>`,
  "an image map": `<map name=m><area class=target href="javascript:void(${run})"></map>`,
  "an XLink": `<svg><a class=target xlink:href="javascript:void(${run})"><text>a</text></a></svg>`,
  "an animated link": `<svg><a class=target><set attributeName=href to="javascript:void(${run})"/></a></svg>`,
  "an animated XLink": `<svg xmlns:xlink="http://www.w3.org/1999/xlink"><a class=target xlink:href=#><animate attributeName=xlink:href values="javascript:void(${run})" dur=9s /></a></svg>`,
  "a frame": `<iframe src="javascript:void(${run})"></iframe>`,
  "a frame's own markup": `<iframe srcdoc="${image}"></iframe>`,
  "a form": `<form action="javascript:void(${run})"><button class=target>a</button></form>`,
  "a button": `<form id=f></form><button class=target form=f formaction="javascript:void(${run})">a</button>`,
  "a shadow root": `<div><template shadowrootmode=open>${image}</template></div>`,
  "HTML inside SVG": `<svg><foreignObject>${image}</foreignObject></svg>`,
  "a style that is SVG's": `<svg><style>${image}</style></svg>`,
  "a title that is SVG's": `<svg><title>${image}</title></svg>`,
  "noscript, which is text when scripts are on": `<noscript><p title="</noscript>${image}">`,
  "a comment that ends early": `<!--a--!>${image}-->`,
  "CDATA outside SVG": `<![CDATA[>${image}]]>`,
  "raw text in xmp": `<xmp><p title="</xmp>${image}">`,
  "raw text in a frame": `<iframe><p title="</iframe>${image}">`,
};

/** Each of these is harmless as it is written, and runs script once it has been parsed and written out again. */
const mutating = {
  "nested forms": `<form><math><mtext></form><form><mglyph><style></math>${image}`,
  "a table in MathML": `<math><mtext><table><mglyph><style>${image}</style>`,
  "a table before malignmark": `<math><mi><table><malignmark><style>${image}</style>`,
  "nested forms and a comment": `<form><math><mtext></form><form><malignmark><style><!--a--></math>${image}`,
  "nested links in MathML": `<math><mtext><a><table><a></table><mglyph><style>${image}</style>`,
};

// The pages come from a server of their own, so that no content security policy helps the sanitiser.
const server = createServer((request, response) => {
  const body = new URL(request.url, "http://localhost").searchParams.get("body");
  response.writeHead(body === null ? 404 : 200, { "content-type": "text/html; charset=utf-8" });
  response.end(body === null ? "" : `<!doctype html><main>${body}</main>`);
});
beforeAll(() => once(server.listen(0, "127.0.0.1"), "listening"));
afterAll(() => server.close().closeAllConnections());

const openWith = (body) => open(`http://127.0.0.1:${server.address().port}/?${new URLSearchParams({ body })}`);

/** Clicks the page's target, and says whether a script has run by now. */
function clickAndCheck(page) {
  return page.evaluate(async () => {
    document.querySelector(".target")?.dispatchEvent(new MouseEvent("click", { bubbles: true, cancelable: true }));
    await new Promise((done) => requestAnimationFrame(() => setTimeout(done)));
    return window.ran === true;
  });
}

async function expectDisarmed(input, control) {
  const clean = sanitize(input);
  const page = await openWith(clean);
  await clickAndCheck(page);
  // The clean page stays open until the control has run, so it has had at least as long.
  const unclean = await openWith(control);
  await expect.poll(() => clickAndCheck(unclean)).toBe(true);
  expect(await clickAndCheck(page)).toBe(false);

  const [first, second] = await page.evaluate(() => {
    const main = document.querySelector("main");
    const parsedOnce = main.innerHTML;
    main.innerHTML = parsedOnce;
    return [parsedOnce, main.innerHTML];
  });
  expect(second).toBe(first);
  expect(first).toBe(clean);
  expect(await clickAndCheck(page)).toBe(false);
}

describe.skipIf(isBrowserMissing)(
  "with no content security policy, sanitised markup is stable and runs no script",
  () => {
    test.each(Object.entries(direct))("%s", (_, input) => expectDisarmed(input, input));

    test.each(Object.entries(mutating))("mutation by %s", (_, input) =>
      expectDisarmed(input, serialize(parseFragment(input))),
    );
  },
);
