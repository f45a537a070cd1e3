import { join } from "node:path";
import request from "supertest";
import { describe, expect, onTestFinished, test } from "vitest";
import { createServer, plainText, query } from "../../server/index.ts";
import { createTempFolder } from "../support/folder.ts";
import { runPresent } from "../support/server.ts";

const files = {
  "present.toml": "smart = true\n",
  "talks/README.md": "# Talks\n\nWelcome\n",
  "talks/go.slide":
    "# Go Tour\n: secret0\n\n## Intro\n: secret1\nIt's ![](a.png)[^n]\n\n### More\n: secret2\nmore\n\n## Rest\n.include part.slide\n.code part.slide\n.play ../p.go 1\n\n[^n]: Foot",
  "talks/part.slide": "# Part\n\n## Included\n: secret3\ntext\n",
  "talks/plan.slide": "---\ndraft: true\n---\n# Hushed\n\n## Merger\n",
  "talks/moved.slide": "---\nredirect: go.slide\n---\n# Hushed\n",
  "talks/.hidden.md": "# Hushed\n",
  "p.go": "shown\nunseen\n",
};

describe("query()", () => {
  test.each([
    [["talks", "go.slide", "Intro", "More"]],
    [["talks", "go", "intro", "more"]],
    [["talks", "Go Tour", "#more"]],
    [[1, 1, 1, 1]],
  ])("descends by %j", async (steps) => {
    const { type, deck, section } = await query(createTempFolder(files), steps);
    expect([type, deck.file, plainText(section)]).toEqual(["section", "talks/go.slide", "More\n\nmore"]);
  });

  test("ends at a folder or a document too", async () => {
    const root = createTempFolder(files);
    expect(await query(root)).toEqual({
      type: "folder",
      path: "",
      entries: [{ name: "talks", kind: "folder", title: "talks" }],
    });
    expect(await query(root, ["talks", ""])).toMatchObject({ type: "document", deck: { file: "talks/README.md" } });
    await expect(query(root, [".."])).rejects.toMatchObject({ name: "QueryMiss", names: ["talks"] });
  });

  test("reads nothing outside the root, which can be widened", async () => {
    const root = createTempFolder(files);
    const path = join(root, "talks/go.slide");
    expect((await query(path)).deck.diagnostics).toMatchObject([{ code: "forbidden-file" }]);
    expect((await query(path, [], { root })).deck).toMatchObject({ diagnostics: [], settings: { smart: true } });
    await expect(query(path, [], { root: createTempFolder() })).rejects.toThrow("lies outside");
  });
});

describe("present query", () => {
  const run = (...args) => runPresent(["query", ...args], { cwd: createTempFolder(files) });

  test("prints text, HTML or JSON", async () => {
    expect(await run(".", "talks", "go", "Intro", "")).toEqual({ status: 0, stdout: "It’s\n\nFoot\n", stderr: "" });
    expect((await run("talks/part.slide", "1", "--as", "html")).stdout).toContain('<h2 id="included">Included</h2>');
    const { stdout } = await run("talks/part.slide", "Included", "--as=json");
    expect(plainText(JSON.parse(stdout).notes[0])).toBe("secret3");
    expect((await run("talks/part.slide", "-as", "json", "-notes=false")).stdout).not.toContain("secret");
  });

  test("says in one line what is wrong", async () => {
    const stderr = 'present: part.slide has no "End". It has: "Included".\n';
    expect(await run("talks/part.slide", "End")).toEqual({ status: 1, stdout: "", stderr });
    expect(await run("none.slide")).toMatchObject({
      status: 2,
      stderr: "present: There is no folder or file none.slide\n",
    });
    expect((await run()).status).toBe(2);
  });
});

describe("GET /-/api/doc/", () => {
  async function start(options = {}, path = "") {
    const app = await createServer({ content: join(createTempFolder(files), path), play: false, log() {}, ...options });
    onTestFinished(() => app.close());
    await app.listen({ host: "127.0.0.1", port: 0 });
    const presenter = (url) => request(app.server).get(`/-/api/doc/${url}`);
    return { presenter, viewer: (url) => presenter(url).set("x-forwarded-for", "192.0.2.7") };
  }

  test("answers in each form", async () => {
    const { viewer } = await start();
    const html = await viewer("talks/go.slide?section=Intro&section=").expect(200).expect("content-type", /html/);
    expect(html.text).toMatch(/^<section>\s*<p>It’s <img src="\/talks\/a.png"/);
    await viewer("talks/go.slide?section=Intro&section=").set("if-none-match", html.headers.etag).expect(304);
    await viewer("?section=talks&section=go&section=1&section=1&as=text").expect(200, "More\n\nmore\n");
    expect((await viewer("talks/go.slide?section=Intro&as=json")).body).toMatchObject({
      id: "intro",
      footnotes: [{ label: "n" }],
    });
    await viewer("talks/?as=text").expect(200, "go.slide\tGo Tour\npart.slide\tPart\nREADME.md\tTalks\n");
    expect((await viewer("talks")).text).toContain('<a href="/talks/go.slide">Go Tour</a>');
    await viewer("talks?as=pdf").expect(400);
  });

  test("lists the names on a miss", async () => {
    const { viewer } = await start();
    const { body } = await viewer("talks/go.slide?section=End&as=json").expect(404);
    expect(body).toMatchObject({ step: "End", names: ["Intro", "Rest", "Included"] });
    expect((await viewer("talks/og.slide").expect(404)).text).toContain('"go.slide", "part.slide"');
    await viewer("p.go").expect(404);
  });

  test("gives notes and drafts to the presenter alone", async () => {
    const { presenter, viewer } = await start();
    expect((await presenter("talks/go.slide?as=json")).text.match(/secret\d/g).sort()).toEqual([
      "secret0",
      "secret1",
      "secret2",
      "secret3",
    ]);
    await presenter("talks/plan.slide?section=Merger&as=text").expect(200, "Merger\n");
    const urls = [
      "talks?",
      "talks?section=2&",
      "talks?section=3&",
      "talks/moved.slide?",
      "talks/.hidden.md?",
      "talks/plan.slide?section=x&",
    ];
    for (const steps of ["", "section=&", "section=1&", "section=1&section=&", "section=2&", "section=3&"])
      urls.push(`talks/go.slide?${steps}`);
    for (const url of urls) {
      for (const as of ["html", "text", "json"])
        expect((await viewer(`${url}as=${as}`)).text).not.toMatch(/secret|Hushed|Merger|unseen/);
    }
    await viewer("talks?section=Hushed").expect(404);
    const [draft, absent] = [await viewer("talks/plan.slide"), await viewer("talks/plen.slide")];
    expect([draft.status, draft.text.replace("plan", "plen")]).toEqual([404, absent.text]);
  });

  test("gives nobody notes when they are off", async () => {
    const { presenter } = await start({ notes: false });
    expect((await presenter("talks/go.slide?as=json").expect(200)).text).not.toContain("secret");
  });

  test("keeps a viewer to the one document that is served", async () => {
    const { viewer } = await start({}, "talks/part.slide");
    await viewer("part.slide").expect(200);
    for (const url of ["", "go.slide", "?section=go"])
      expect((await viewer(url).expect(404)).text).not.toContain("go.slide");
    const ofDraft = await start({}, "talks/plan.slide");
    expect((await ofDraft.viewer("plan.slide").expect(404)).text).not.toContain("go.slide");
  });
});
