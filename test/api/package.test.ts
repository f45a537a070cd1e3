import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import fastify from "fastify";
import { expect, onTestFinished, test } from "vitest";
import { createServer, presentPlugin } from "../../dist/index.js";
import { createTempFolder } from "../support/folder.ts";

const projectPath = (path) => fileURLToPath(new URL(`../../${path}`, import.meta.url));
const files = {
  "site/a.slide": "# T\n\n## S\n\n.hello\n![](a.png)\n: secret",
  "site/a.png": "picture",
  "hello.mjs": 'export default { commands: { hello: () => ({ text: "Hello" }) } };',
};

test("the plugin stays under its prefix in another Fastify app", async () => {
  const root = createTempFolder(files);
  const app = fastify();
  onTestFinished(() => app.close());
  app.get("/", async () => "mine");
  await app.register(presentPlugin, {
    prefix: "/talks",
    content: join(root, "site"),
    plugins: [join(root, "hello.mjs")],
    play: false,
  });

  const { body } = await app.inject("/talks/a.slide");
  expect(body).toContain("<p>Hello</p>");
  const assets = Array.from(body.matchAll(/(?:href|src)="(\/.*?)"/g), (match) => match[1]);
  expect(assets.length).toBeGreaterThan(1);
  for (const url of [...assets, "/talks/", "/talks/a.png"])
    expect([url, (await app.inject(url)).statusCode]).toEqual([url, 200]);
  expect((await app.inject("/talks/-/api/doc/a.slide")).body).toContain('src="/talks/a.png"');
  // Inside another app, a client on this machine may be a proxy, so it is not trusted as the presenter.
  expect((await app.inject("/talks/-/api/doc/a.slide?as=json")).body).not.toContain("secret");
  expect((await app.inject({ url: "/", headers: { host: "mine.test" } })).body).toBe("mine");
  expect((await app.inject("/a.slide")).statusCode).toBe(404);
});

test("two servers in one process share no state", async () => {
  const titles = ["One", "Two"];
  const apps = await Promise.all(
    titles.map((title) => createServer({ content: createTempFolder({ "a.md": `# ${title}` }), play: false })),
  );
  onTestFinished(() => Promise.all(apps.map((app) => app.close())));
  for (const [index, app] of apps.entries())
    expect((await app.inject("/a.md")).body).toContain(`<title>${titles[index]}`);
});

test("createServer rejects options that cannot work", async () => {
  await expect(createServer({ content: join(createTempFolder(), "none") })).rejects.toThrow(
    "There is no folder or file",
  );
});

test("a user's program type-checks against the declarations", () => {
  const program = `import { decodeShape, parse, type Plugin, walk } from ${JSON.stringify(projectPath("dist/types/index.js"))};
    const deck = await parse("# T");
    const value = decodeShape(deck, { name: "heading", steps: "list?" });
    export const name: string = value.name;
    // @ts-expect-error An optional field may be undefined.
    export const steps: string[] = value.steps;
    // @ts-expect-error Not every node has a URL.
    walk(deck, (node) => node.url);
    export default { commands: { a: ({ args }) => ({ text: args.join() }) } } satisfies Plugin;`;
  const compilerOptions = {
    strict: true,
    noEmit: true,
    module: "nodenext",
    types: ["node"],
    typeRoots: [projectPath("node_modules/@types")],
  };
  const cwd = createTempFolder({ "user.mts": program, "tsconfig.json": JSON.stringify({ compilerOptions }) });
  const { status, stdout } = spawnSync(process.execPath, [projectPath("node_modules/typescript/bin/tsc")], {
    cwd,
    encoding: "utf8",
  });
  expect([status, stdout]).toEqual([0, ""]);
});
