import { readdir, readFile } from "node:fs/promises";
import { join } from "node:path";
import { isImportPath } from "../../protocol/go-source.ts";
import type { Attachments } from "../attachments.ts";
import { CannotRunError } from "../errors.ts";
import type { SourceFiles } from "../process/task.ts";
import { type GoModule, parseModules } from "./module-cache.ts";
import { type ModuleSetup, minimalGoMod } from "./modules.ts";
import type { GoToolchain } from "./toolchain.ts";

const MAX_VENDORED_FILES = 5000;

/**
 * Reduces a build's input to what an unconfined compiler may see: `.go` files, and a `go.mod` that we write. Assembly
 * could include any file on the machine, and a `replace` could point at any folder.
 */
export async function restrictBuildInput(setup: ModuleSetup, go: GoToolchain): Promise<ModuleSetup> {
  const files: SourceFiles = new Map([...setup.files].filter(([name]) => name.endsWith(".go")));
  const required = setup.vendor
    ? await copyVendored(setup.vendor, files)
    : parseModules((setup.files.get("go.mod") ?? "").replace(/^.*=>.*$/gm, ""));
  const lines = required.map(({ path, version }) => `require ${path} ${version}\n`);
  files.set("go.mod", minimalGoMod(setup.files, go) + lines.join(""));
  return { files, reads: setup.reads };
}

/** Keeps the kinds of file that an unconfined go command takes for nothing but data. */
export function restrictEmbedded(attachments: Attachments): Attachments {
  const data = /^(?!vendor\/).*\.(txt|[ct]sv|json|xml|ya?ml|toml|sql|html?|tmpl|css|js|svg|png|jpe?g|gif)$/i;
  return new Map([...attachments].filter(([name]) => data.test(name)));
}

/**
 * Adds a vendor folder's Go files, and its `modules.txt` without replacements, to `files`. Returns the vendored
 * modules.
 */
async function copyVendored(vendor: string, files: SourceFiles): Promise<GoModule[]> {
  const modules: GoModule[] = [];
  async function copy(folder: string): Promise<void> {
    // A link is neither a file nor a folder here, and so is left out.
    for (const entry of await readdir(join(vendor, folder), { withFileTypes: true })) {
      const name = folder + entry.name;
      if (files.size > MAX_VENDORED_FILES)
        throw new CannotRunError("unavailable", "The vendor folder holds too many files.");
      if (entry.isDirectory()) await copy(`${name}/`);
      if (!entry.isFile() || !(name.endsWith(".go") || name === "modules.txt")) continue;
      const text = await readFile(join(vendor, name), "utf8");
      files.set(`vendor/${name}`, name.endsWith(".go") ? text : rewriteModulesTxt(text, modules));
    }
  }
  await copy("");
  return modules;
}

function rewriteModulesTxt(list: string, modules: GoModule[]): string {
  const sections = list.split(/^# /m).map((section) => {
    const [heading = "", ...lines] = section.split(/\r?\n/);
    const [module] = parseModules(heading.replace(/=>.*/, ""));
    if (!module) return "";
    modules.push(module);
    const language = /^## .*(go 1[\d.]+)/m.exec(section)?.[1];
    const packages = lines.filter(isImportPath).map((name) => `${name}\n`);
    return `# ${module.path} ${module.version}\n## explicit${language ? `; ${language}` : ""}\n${packages.join("")}`;
  });
  return sections.join("");
}
