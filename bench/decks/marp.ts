import { existsSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join, resolve } from "node:path";
import { parse as parseYaml } from "yaml";
import { marpModules, marpProgram, sampleTalk } from "../support/marp.ts";
import { measureInTurns, report } from "../support/report.ts";
import { fillCodeCache, startMs, startPresent, startServer } from "../support/servers.ts";
import { withTempFolder } from "../support/temp-folder.ts";
import type { ReferenceTool } from "./reference.ts";

const STARTS = 9;

interface Engine {
  render(markdown: string, options: { htmlAsArray: true }): { html: string[]; comments: string[][] };
}

const { Marp }: { Marp: new (options: object) => Engine } = createRequire(join(marpModules(), "index.js"))(
  "@marp-team/marp-core",
);

/** Tells whether a repository lets Marp pass any HTML through, in its settings or on a command line. */
function allowsHtml(repository: string): boolean {
  const read = (name: string) =>
    existsSync(join(repository, name)) ? readFileSync(join(repository, name), "utf8") : "";
  const config = parseYaml(read(".marprc.yml") || read(".marprc")) ?? {};
  const others = ["package.json", "Makefile", "README.md", "marp.config.js", ".vscode/settings.json"]
    .map(read)
    .join("\n");
  return config.html === true || /--html\b|html"?: *(true|"all")/i.test(others);
}

const marp: ReferenceTool = {
  async readSlides(repository, path) {
    const engine = new Marp({ script: false, inlineSVG: false, ...(allowsHtml(repository) && { html: true }) });
    const { html, comments } = engine.render(readFileSync(join(repository, path), "utf8"), { htmlAsArray: true });
    // Marp leaves a diagram to a plugin or a script, and the words of diagrams are not compared.
    const markDiagrams = (slide: string) => slide.replaceAll('class="language-mermaid"', 'class="mermaid"');
    return html.map((slide, index) => ({ html: markDiagrams(slide), notes: comments[index]?.join("\n") ?? "" }));
  },

  async measureStart() {
    const text = `---\nmarp: true\ntheme: gaia\npaginate: true\n---\n\n${sampleTalk(30).marp}`;
    await withTempFolder({ "talk.md": text }, async (folder) => {
      await fillCodeCache(folder, "/talk.md");
      const [ours = 0, theirs = 0] = await measureInTurns(STARTS, [
        () => startMs(startPresent(folder, [], "/talk.md")),
        () => startMs(startServer(() => [process.execPath, resolve(marpProgram()), "--server", folder], "/talk.md")),
      ]);
      const detail = `${ours.toFixed(0)} ms to ${theirs.toFixed(0)} ms`;
      report("Start to first page of a Marp deck, to Marp CLI", ours / theirs, "×", { atMost: 0.4 }, detail);
    });
  },
};

export default marp;
