import { describe, expect, test } from "vitest";
import { startApp } from "../support/app.ts";
import { queryFiles } from "../support/query-files.ts";

describe("GET /-/api/doc/", () => {
  async function startQueryServer(options = {}, contentPath = "") {
    const server = await startApp(queryFiles, { contentPath, ...options });
    return {
      getAsPresenter: (url) => server.get(`/-/api/doc/${url}`),
      getAsViewer: (url) => server.getAsViewer(`/-/api/doc/${url}`),
    };
  }

  test("answers with HTML, text or JSON", async () => {
    const { getAsViewer } = await startQueryServer();
    const html = await getAsViewer("talks/go.slide?section=Intro&section=").expect(200).expect("content-type", /html/);
    expect(html.text).toMatch(/^<section>\s*<p>It’s <img src="\/talks\/a.png"/);
    await getAsViewer("talks/go.slide?section=Intro&section=").set("if-none-match", html.headers.etag).expect(304);
    await getAsViewer("?section=talks&section=go&section=1&section=1&as=text").expect(200, "More\n\nmore\n");
    expect((await getAsViewer("talks/go.slide?section=Intro&as=json")).body).toMatchObject({
      id: "intro",
      footnotes: [{ label: "n" }],
    });
    await getAsViewer("talks/?as=text").expect(200, "go.slide\tGo Tour\npart.slide\tPart\nREADME.md\tTalks\n");
    expect((await getAsViewer("talks")).text).toContain('<a href="/talks/go.slide">Go Tour</a>');
    await getAsViewer("talks?as=pdf").expect(400);
  });

  test("lists the available names when a selector matches nothing", async () => {
    const { getAsViewer } = await startQueryServer();
    const { body } = await getAsViewer("talks/go.slide?section=End&as=json").expect(404);
    expect(body).toMatchObject({ step: "End", names: ["Intro", "Rest", "Included"] });
    expect((await getAsViewer("talks/og.slide").expect(404)).text).toContain('"go.slide", "part.slide"');
    await getAsViewer("p.go").expect(404);
  });

  test("gives notes and drafts to the presenter alone", async () => {
    const { getAsPresenter, getAsViewer } = await startQueryServer();
    expect((await getAsPresenter("talks/go.slide?as=json")).text.match(/secret\d/g).sort()).toEqual([
      "secret0",
      "secret1",
      "secret2",
      "secret3",
    ]);
    await getAsPresenter("talks/plan.slide?section=Merger&as=text").expect(200, "Merger\n");
    const urls = [
      "talks?",
      "talks?section=2&",
      "talks?section=3&",
      "talks/moved.slide?",
      "talks/.hidden.md?",
      "talks/plan.slide?section=x&",
    ];
    for (const selectors of ["", "section=&", "section=1&", "section=1&section=&", "section=2&", "section=3&"])
      urls.push(`talks/go.slide?${selectors}`);
    for (const url of urls) {
      for (const as of ["html", "text", "json"])
        expect((await getAsViewer(`${url}as=${as}`)).text).not.toMatch(/secret|Hushed|Merger|unseen/);
    }
    await getAsViewer("talks?section=Hushed").expect(404);
    const [draft, absent] = [await getAsViewer("talks/plan.slide"), await getAsViewer("talks/plen.slide")];
    expect([draft.status, draft.text.replace("plan", "plen")]).toEqual([404, absent.text]);
  });

  test("gives nobody notes when they are off", async () => {
    const { getAsPresenter } = await startQueryServer({ notes: false });
    expect((await getAsPresenter("talks/go.slide?as=json").expect(200)).text).not.toContain("secret");
  });

  test("limits a viewer to the one document that is served", async () => {
    const { getAsViewer } = await startQueryServer({}, "talks/part.slide");
    await getAsViewer("part.slide").expect(200);
    for (const url of ["", "go.slide", "?section=go"])
      expect((await getAsViewer(url).expect(404)).text).not.toContain("go.slide");
    const ofDraft = await startQueryServer({}, "talks/plan.slide");
    expect((await ofDraft.getAsViewer("plan.slide").expect(404)).text).not.toContain("go.slide");
  });
});
