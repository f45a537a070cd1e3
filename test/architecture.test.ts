import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join, relative, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";

const project = fileURLToPath(new URL("..", import.meta.url));
const read = (file) => readFileSync(join(project, file), "utf8");
const manual = read("docs/architecture.md");

/** The rows of the table in docs/architecture.md. Each may import only from those before it. */
const layers = Array.from(/Under `server\/`.*?\n\n/s.exec(manual)[0].matchAll(/^\| `(\S+)` \|/gm), ([, name]) => name);

function sourcesIn(path) {
  if (path.endsWith(".ts")) return [path];
  const names = readdirSync(join(project, path), { recursive: true });
  return names.filter((name) => name.endsWith(".ts")).map((name) => join(path, name));
}

function importsIn(path) {
  return sourcesIn(path).flatMap((file) =>
    Array.from(read(file).matchAll(/(?:\bfrom |\bimport\(\s*|^import )"([^"]+)"/gm), ([, target]) => ({
      file,
      target: target.startsWith(".") ? relative(project, resolve(project, dirname(file), target)) : target,
    })),
  );
}

const importsOutside = (path, allowed) =>
  importsIn(path).filter(({ target }) => target.startsWith("server/") && !allowed.includes(target.split("/")[1]));

test("the table of folders lists all that is in server/", () => {
  expect(layers.toSorted()).toEqual(readdirSync(join(project, "server")).sort());
});

test.each(layers)("server/%s imports only from the rows above it", (name) => {
  expect(importsOutside(`server/${name}`, layers.slice(0, layers.indexOf(name) + 1))).toEqual([]);
});

test("the browser's code imports only the protocol, search and data", () => {
  expect(importsOutside("static/src", ["protocol", "search", "data"])).toEqual([]);
});

test.each(["deck", "protocol", "data", "parse", "render", "format", "check"])(
  "server/%s does no input or output of its own",
  (name) => {
    const reachesOut = /^(node:)?(fs|net|https?|child_process|worker_threads)\b/;
    expect(importsIn(`server/${name}`).filter(({ target }) => reachesOut.test(target))).toEqual([]);
  },
);

test("no two types have the same name", () => {
  const declaration = /^(?:export )?(?:abstract )?(?:interface|class|type) (\w+)/gm;
  const names = ["server", "static/src"]
    .flatMap(sourcesIn)
    .flatMap((file) => Array.from(read(file).matchAll(declaration), ([, name]) => name));
  expect(names).toContain("Deck");
  expect(names.filter((name, index) => names.indexOf(name) !== index)).toEqual([]);
});

test("every source file that the contributors' pages name exists", () => {
  const sources = ["server", "static/src", "test", "scripts"].flatMap(sourcesIn);
  const named = Array.from((manual + read("CONTRIBUTING.md")).matchAll(/`([a-z\d/.-]+\.ts)`/g), ([, path]) => path);
  expect(named.length).toBeGreaterThan(40);
  const exists = (path) => existsSync(join(project, path)) || sources.some((file) => file.endsWith(`/${path}`));
  expect(named.filter((path) => !exists(path))).toEqual([]);
});
