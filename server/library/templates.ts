import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import runtime from "handlebars/runtime.js";
import { messageOf } from "../deck/diagnostics.ts";
import { packageFile } from "../package-files.ts";
import { templateOptions, type Views, viewNames } from "../render/views.ts";

type Template = HandlebarsTemplateDelegate;

export type Templates = ReadonlyMap<string, Template>;

/** The build compiles `views/`, so that a start need not load the compiler. */
export async function builtInTemplates(): Promise<Templates> {
  const compiled: Record<string, TemplateSpecification> = await import(
    pathToFileURL(packageFile("dist/views.js")).href
  );
  return new Map(Object.entries(compiled).map(([name, specification]) => [name, runtime.template(specification)]));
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
export async function loadViews(builtIn: Templates, base: string | undefined, track: (file: string) => void) {
  const partials = Object.fromEntries(builtIn);
  for (const name of base ? builtIn.keys() : []) {
    const file = join(base ?? "", "views", `${name}.hbs`);
    track(file);
    if (existsSync(file)) partials[name] = await overridingTemplate(file, name);
  }
  return Object.fromEntries(
    viewNames.map((name) => [name, (data: object) => partials[name]?.(data, { partials })]),
  ) as Views;
}
