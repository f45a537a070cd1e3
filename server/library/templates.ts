import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import runtime from "handlebars/runtime.js";
import { messageOf } from "../deck/diagnostics.ts";
import { packageFile } from "../package-files.ts";
import { partialNames, templateOptions, type Views, viewNames } from "../render/views.ts";

type Template = HandlebarsTemplateDelegate;

/** The build compiles `views/`, so that a start need not load the compiler. */
async function builtInTemplate(name: string): Promise<Template> {
  const compiled: Record<string, TemplateSpecification> = await import(
    pathToFileURL(packageFile("dist/views.js")).href
  );
  return runtime.template(compiled[name] ?? {});
}

async function overridingTemplate(file: string, name: string): Promise<Template> {
  const { default: handlebars } = await import("handlebars");
  const template = handlebars.compile(readFileSync(file, "utf8"), templateOptions);
  return (data, options) => {
    try {
      return template(data, options);
    } catch (error) {
      throw new Error(`views/${name}.hbs of the -base folder: ${messageOf(error).split("\n").join(" ")}`);
    }
  };
}

/** Our templates, each replaced by the one of its name in `base/views`. `track` hears of each file looked for. */
export async function loadViews(base: string | undefined, track: (file: string) => void): Promise<Views> {
  const load = async (name: string): Promise<[string, Template]> => {
    const file = base && join(base, "views", `${name}.hbs`);
    if (file) track(file);
    return [name, await (file && existsSync(file) ? overridingTemplate(file, name) : builtInTemplate(name))];
  };
  const partials = Object.fromEntries(await Promise.all(partialNames.map(load)));
  const views = await Promise.all(viewNames.map(load));
  return Object.fromEntries(views.map(([name, fill]) => [name, (data: object) => fill(data, { partials })])) as Views;
}
