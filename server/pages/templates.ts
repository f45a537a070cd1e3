import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import runtime from "handlebars/runtime.js";
import { templateOptions, type Views, viewNames } from "../render/site/views.ts";
import { messageOf } from "../util/errors.ts";
import { linkFeatureFiles } from "./feature-files.ts";

type Template = HandlebarsTemplateDelegate;

/** These are the same for every server, so they are loaded once for each thread. */
let builtInTemplates: Promise<[name: string, template: Template][]> | undefined;

/** The build compiles `views/` into `dist/views.js`, so that starting the server need not load the compiler. */
async function loadBuiltInTemplates(): Promise<[string, Template][]> {
  const { default: compiled } = await import("../../dist/views.js");
  return Object.entries(compiled).map(([name, specification]) => [name, runtime.template(specification)]);
}

async function compileOverride(file: string, name: string): Promise<Template> {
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

/** Returns our templates, each replaced by the one of its name in `base/views`. `track` is told of each file tried. */
export async function loadViews(base: string | undefined, track: (file: string) => void): Promise<Views> {
  builtInTemplates ??= loadBuiltInTemplates();
  const partials = Object.fromEntries(await builtInTemplates);
  for (const name of base ? Object.keys(partials) : []) {
    const file = join(base ?? "", "views", `${name}.hbs`);
    track(file);
    if (existsSync(file)) partials[name] = await compileOverride(file, name);
  }
  const isReplaced = (path: string) => {
    if (!base) return false;
    const file = join(base, "static", path);
    track(file);
    return existsSync(file);
  };
  const render = (name: string, data: object) =>
    linkFeatureFiles(partials[name]?.(data, { partials }) ?? "", data, isReplaced);
  return Object.fromEntries(viewNames.map((name) => [name, (data: object) => render(name, data)])) as Views;
}
