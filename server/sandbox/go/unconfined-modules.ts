import { readdir, readFile } from "node:fs/promises";
import { join } from "node:path";
import { Refusal } from "../errors.ts";
import type { Files } from "../process/task.ts";
import { type Module, modulesNamedIn } from "./module-cache.ts";
import { type ModuleSetup, plainGoMod } from "./modules.ts";
import { isImportPath } from "./source.ts";
import type { GoToolchain } from "./toolchain.ts";

const mostVendoredFiles = 5000;

/**
 * Cuts a build's input down to what an unconfined compiler may see: `.go` files, and a `go.mod` of ours.
 * Assembly can include any file of the machine's, and a `replace` can point at any folder.
 */
export async function forUnconfinedCompiler(setup: ModuleSetup, go: GoToolchain): Promise<ModuleSetup> {
  const files: Files = new Map([...setup.files].filter(([name]) => name.endsWith(".go")));
  const required = setup.vendor
    ? await copyVendored(setup.vendor, files)
    : modulesNamedIn((setup.files.get("go.mod") ?? "").replace(/^.*=>.*$/gm, ""));
  const lines = required.map(({ path, version }) => `require ${path} ${version}\n`);
  files.set("go.mod", plainGoMod(setup.files, go) + lines.join(""));
  return { files, reads: setup.reads };
}

/** Adds a vendor folder's Go files and a list of its modules without their replacements, and returns the modules. */
async function copyVendored(vendor: string, files: Files): Promise<Module[]> {
  const modules: Module[] = [];
  async function copy(folder: string): Promise<void> {
    // A link is neither a file nor a folder here, and so is left out.
    for (const entry of await readdir(join(vendor, folder), { withFileTypes: true })) {
      const name = folder + entry.name;
      if (files.size > mostVendoredFiles) throw new Refusal("unavailable", "The vendor folder holds too many files.");
      if (entry.isDirectory()) await copy(`${name}/`);
      if (!entry.isFile() || !(name.endsWith(".go") || name === "modules.txt")) continue;
      const text = await readFile(join(vendor, name), "utf8");
      files.set(`vendor/${name}`, name.endsWith(".go") ? text : rewriteList(text, modules));
    }
  }
  await copy("");
  return modules;
}

function rewriteList(list: string, modules: Module[]): string {
  const sections = list.split(/^# /m).map((section) => {
    const [heading = "", ...lines] = section.split(/\r?\n/);
    const [module] = modulesNamedIn(heading.replace(/=>.*/, ""));
    if (!module) return "";
    modules.push(module);
    const language = /^## .*(go 1[\d.]+)/m.exec(section)?.[1];
    const packages = lines.filter(isImportPath).map((name) => `${name}\n`);
    return `# ${module.path} ${module.version}\n## explicit${language ? `; ${language}` : ""}\n${packages.join("")}`;
  });
  return sections.join("");
}
