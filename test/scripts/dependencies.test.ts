import { execFile } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { buffer } from "node:stream/consumers";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { gunzipSync } from "node:zlib";
import { Version } from "@cyclonedx/cyclonedx-library/Spec";
import { JsonStrictValidator } from "@cyclonedx/cyclonedx-library/Validation";
import { build } from "esbuild";
import { expect, onTestFinished, test } from "vitest";
import { checkManifest } from "../../scripts/manifest.ts";
import { createTempFolder } from "../support/folder.ts";

const inProject = (path) => fileURLToPath(new URL(`../../${path}`, import.meta.url));
const sbomText = readFileSync(inProject("dist/sbom.cdx.json"), "utf8");
const bundled = JSON.parse(sbomText).components.map(
  ({ group, name, version }) => `${group ? `${group}/` : ""}${name} ${version}`,
);

test("the SBOM is valid CycloneDX", async () => {
  const validator = new JsonStrictValidator(Version.v1dot6);
  expect(await validator.validate(sbomText)).toBeNull();
  expect(await validator.validate(sbomText.replace('"library"', '"unknown"'))).not.toBeNull();
});

test("the SBOM lists what is bundled for the server and the browser, and no installed package", () => {
  const names = bundled.map((each) => each.split(" ")[0]);
  expect(names).toEqual(
    expect.arrayContaining(["fastify", "pino", "mermaid", "@codemirror/view", "@fontsource-variable/inter"]),
  );
  expect(names.filter((name) => ["harfbuzzjs", "@resvg/resvg-wasm", "vitest"].includes(name))).toEqual([]);
});

test("npm audit asks the user's registry about every bundled version", async () => {
  const asked = [];
  const registry = createServer(async (request, response) => {
    const versions = JSON.parse(gunzipSync(await buffer(request)));
    for (const name in versions) asked.push(...versions[name].map((version) => `${name} ${version}`));
    response.setHeader("content-type", "application/json").end("{}");
  }).listen(0, "127.0.0.1");
  onTestFinished(() => registry.close().closeAllConnections());
  await once(registry, "listening");

  const options = [
    `--registry=http://127.0.0.1:${registry.address().port}`,
    "--noproxy=127.0.0.1",
    "--no-update-notifier",
  ];
  const { stdout } = await promisify(execFile)("npm", ["audit", "--prefix", inProject("dist/audit"), ...options]);
  expect(stdout).toContain("found 0 vulnerabilities");
  expect(asked.sort()).toEqual(bundled.toSorted());
  expect(readFileSync(inProject("dist/audit/package-lock.json"), "utf8")).not.toContain("://");
});

test.each([
  [{}, []],
  [{ dependencies: {} }, ["@a/loaded is loaded at run time, but is not in dependencies."]],
  [{ dependencies: { "@a/loaded": "1", unused: "1" } }, ["unused is in dependencies, but is not loaded at run time."]],
  [
    { dependencies: { "@a/loaded": "1", inner: "1" } },
    ["inner is in dependencies, but is not loaded at run time.", "inner is in dependencies, but is bundled too."],
  ],
  [{ devDependencies: {} }, ["outer is imported and bundled, but is not in devDependencies."]],
  [{ peerDependencies: {} }, ["typed is in the type declarations, but is not installed for users."]],
  [
    { peerDependencies: { typed: "1", idle: "1" } },
    ["idle is in peerDependencies, but is not in the type declarations."],
  ],
])("a package.json with %j gives %j", async (change, faults) => {
  const absWorkingDir = createTempFolder({
    "main.js": 'import "@a/loaded/part"; import "outer"; import "node:fs"; import "path";',
    "node_modules/outer/index.js": 'import "inner";',
    "node_modules/inner/index.js": "console.log(1);",
  });
  const options = { bundle: true, write: false, metafile: true, platform: "node", external: ["@a/loaded"] };
  const { metafile } = await build({ ...options, absWorkingDir, entryPoints: ["main.js"] });
  const truthful = {
    dependencies: { "@a/loaded": "1" },
    peerDependencies: { typed: "1" },
    devDependencies: { outer: "1" },
  };
  expect(checkManifest({ ...truthful, ...change }, [metafile], ["typed", "node:http"])).toEqual(faults);
});
