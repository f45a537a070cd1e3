import { readdirSync, readFileSync } from "node:fs";
import { dirname, join, relative, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";

const project = fileURLToPath(new URL("..", import.meta.url));

/** The table of docs/architecture.md: each folder, and the folders of `server/` that it may import. */
const rows = readFileSync(join(project, "docs/architecture.md"), "utf8").matchAll(/^\| `(\S+)` \|.*\| (.+) \|$/gm);
const allowed = new Map(Array.from(rows, ([, folder, imports]) => [folder, imports.split(", ")]));
const folders = readdirSync(join(project, "server")).filter((name) => !name.includes("."));

function importsOf(folder) {
  const files = readdirSync(join(project, folder), { recursive: true }).filter((name) => name.endsWith(".ts"));
  return files.flatMap((name) => {
    const file = join(project, folder, name);
    const found = readFileSync(file, "utf8").matchAll(/(?:\bfrom |\bimport\(|^import )"([^"]+)"/gm);
    return Array.from(found, ([, target]) => ({
      name,
      target: target.startsWith(".") ? relative(project, resolve(dirname(file), target)) : target,
    }));
  });
}

test.each([...folders.map((name) => `server/${name}`), "static/src"])("%s imports only what it may", (folder) => {
  expect(allowed.has(folder)).toBe(true);
  const strays = importsOf(folder).filter(({ target }) => {
    const [, part] = /^server\/([^/]+)\//.exec(target) ?? [];
    return part && `server/${part}` !== folder && !allowed.get(folder).some((name) => [part, "all"].includes(name));
  });
  expect(strays).toEqual([]);
});

test.each(["deck", "protocol", "parse", "render", "format", "check"])(
  "server/%s does no input or output of its own",
  (name) => {
    const reachesOut = /^(node:)?(fs|net|https?|child_process|worker_threads)\b/;
    expect(importsOf(`server/${name}`).filter(({ target }) => reachesOut.test(target))).toEqual([]);
  },
);
