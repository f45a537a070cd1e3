import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import type { BundledPackage } from "./bundled-packages.ts";

/** These packages have other projects compiled into them, and no file that says so. */
const compiledIn: Record<string, string> = {
  "@marp-team/marp-core": `Only its three themes are bundled. They contain styles of these:
github-markdown-css, by Sindre Sorhus, under the MIT licence (https://github.com/sindresorhus/github-markdown-css).
highlight.js, by Ivan Sagalaev, under the BSD 3-Clause licence (https://github.com/highlightjs/highlight.js).`,
  "@viz-js/viz": `Copyright (c) Michael Daines. It contains these in object code form:
Graphviz, under the Eclipse Public License (https://graphviz.org/license/). Its source is at https://gitlab.com/graphviz/graphviz.
Expat, under the MIT licence (https://github.com/libexpat/libexpat).`,
};

/** Returns the licence and notice files of these packages as one text. */
export function formatLicenseNotices(packages: readonly BundledPackage[]): string {
  const notices = packages.map(({ name, version, license, folder }) => {
    const files = readdirSync(folder).filter((file) => /^(licen[sc]e|(third.party.)?notice)/i.test(file));
    return [
      `${name} ${version} (${license})`,
      ...(compiledIn[name] ? [compiledIn[name]] : []),
      ...files.map((file) => readFileSync(join(folder, file), "utf8").trim()),
    ].join("\n\n");
  });
  return `${notices.join(`\n\n${"-".repeat(79)}\n\n`)}\n`;
}
