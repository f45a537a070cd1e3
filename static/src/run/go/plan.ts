import { type GoSource, languageVersion, moduleName, parseFileHeader } from "../../../../server/protocol/go-source.ts";
import { describeEmbeds } from "./embeds.ts";
import type { BuildPlan, CompileStep } from "./messages.ts";
import { type TestedPackage, writeTestMain } from "./test-main.ts";

/** No snippet has a file of this name, since Go ignores those that start with an underscore. */
const GENERATED_FILE = "_present.go";

/** Does the go command's part of a build, which is to say what to compile and in which order. */
export function planBuild(
  source: GoSource,
  attachments: Record<string, Uint8Array>,
  implicit: string[],
  minor: number,
): BuildPlan {
  const texts = new Map(source.files);
  const module = moduleName(texts);
  const paths = [...new Set([...Object.keys(attachments), ...texts.keys()])];
  const textsOf = (sources: string[]) => sources.map((path) => texts.get(path) ?? "");
  const steps: CompileStep[] = [];
  const seen = new Set<string>();

  function addStep(importPath: string, sources: string[], folder = ""): void {
    seen.add(importPath);
    for (const imported of textsOf(sources).flatMap((text) => parseFileHeader(text).imports)) {
      if (seen.has(imported) || !imported.startsWith(`${module}/`)) continue;
      const inner = `${imported.slice(module.length + 1)}/`;
      const isMember = (path: string) => path.startsWith(inner) && /^[^/_.][^/]*\.go$/.test(path.slice(inner.length));
      const members = [...texts.keys()].filter((path) => isMember(path) && !path.endsWith("_test.go"));
      if (members.length > 0) addStep(imported, members, inner);
    }
    steps.push({ importPath, sources, embeds: describeEmbeds(textsOf(sources), folder, paths) });
  }

  const imports = implicit.map((name) => `import _ "${name}"\n`).join("");
  if (source.testArguments) {
    const isExternal = (path: string) => parseFileHeader(texts.get(path) ?? "").name?.endsWith("_test") === true;
    const tested: TestedPackage[] = [];
    for (const suffix of ["", "_test"]) {
      const sources = source.targets.filter((path) => isExternal(path) === (suffix !== ""));
      if (sources.length === 0) continue;
      // The name `main` is taken by the package that runs the tests.
      const importPath = (module === "main" ? "prog" : module) + suffix;
      addStep(importPath, sources);
      const tests = sources.filter((path) => path.endsWith("_test.go"));
      tested.push({ alias: `tested${suffix}`, importPath, texts: textsOf(tests) });
    }
    texts.set(GENERATED_FILE, writeTestMain(tested).replace("\n", `\n${imports}`));
    addStep("main", [GENERATED_FILE]);
  } else {
    texts.set(GENERATED_FILE, `package main\n${imports}`);
    addStep("main", [...source.targets, GENERATED_FILE]);
  }

  // A change to a file of data needs no new build, unless the program embeds files.
  const files = new Map(steps.some(({ embeds }) => embeds) ? Object.entries(attachments) : []);
  for (const [path, text] of texts) files.set(path, new TextEncoder().encode(text));
  return { language: languageVersion(texts, { minor }), files, steps };
}
