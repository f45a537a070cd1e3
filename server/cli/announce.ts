import { existsSync, readdirSync } from "node:fs";
import type { AddressInfo } from "node:net";
import { join, resolve } from "node:path";
import { encodePath } from "../deck/paths.ts";
import { trustsLoopback } from "../http/access.ts";
import { localOrigin, networkOrigins } from "../http/addresses.ts";
import { isLoopback } from "../http/hosts.ts";
import type { Services } from "../http/services.ts";

/** Prints where the server is and who can read what. Gives the address at which a presenter starts. */
export function announce(listening: AddressInfo, services: Services, say: (text: string) => void): string {
  const { library, document, rootUrl, options, hosting } = services;
  const page = rootUrl + encodePath(document ?? "");
  const local = localOrigin(listening);
  const network = networkOrigins(listening);
  const isExposed = !isLoopback(listening.address);
  const needsLink = !trustsLoopback(options, rootUrl) || network.includes(local);
  const { origHost } = options;
  const named = options.url
    ? new URL(options.url).origin
    : origHost && `http://${origHost}${/:\d+$/.test(origHost) ? "" : `:${listening.port}`}`;
  const link = (origin: string) => `${origin}${page}?presenter=${options.presenterToken}`;
  const content = options.git
    ? `${resolve(options.content ?? ".")} at ${options.git}`
    : library.root.absolute(document ?? "");
  if (hosting) {
    say(`Serving ${content} with -auth ${hosting.options.auth}. Open ${local}${page}`);
    return local + page;
  }

  const lines = [`Serving ${content}`, `  Open       ${local}${page}`];
  for (const origin of network.filter((each) => each !== local)) lines.push(`  Network    ${origin}${page}`);
  if (isExposed || needsLink) lines.push(`  Presenter  ${link(named || network[0] || local)}  (secret: notes and Run)`);
  const exposed = document ? `${content} and the files that it refers to` : `the folder ${content}`;
  if (isExposed) lines.push(`Anyone on the network can read ${exposed}, but not notes, drafts or dot-files.`);
  say(lines.join("\n"));
  return needsLink ? link(local) : local + page;
}

export function noticeGoTemplates(base: string | undefined): void {
  const folders = base ? [base, join(base, "templates")].filter((folder) => existsSync(folder)) : [];
  if (!folders.some((folder) => readdirSync(folder).some((name) => name.endsWith(".tmpl")))) return;
  console.error(
    `Notice: the Go templates in ${base} are not used. To port them, copy the Handlebars files of present's views/ ` +
      `into ${join(base ?? "", "views")} and edit those; docs/reference/templates.md says how.`,
  );
}
