import { existsSync, readdirSync } from "node:fs";
import type { AddressInfo } from "node:net";
import { join } from "node:path";
import type { ServerConfig } from "../../config.ts";
import { encodePath } from "../../deck/paths.ts";
import { NO_PRESENTERS_ADVICE } from "../../hosted/auth/tokens.ts";
import { isLoopback } from "../../http/hosts.ts";
import { localOrigin, networkOrigins } from "../../http/local/addresses.ts";

/** Prints where the server is and who can read what. Returns the URL at which the presenter starts. */
export function announce(listening: AddressInfo, config: ServerConfig): string {
  const { folder, gitRef, rootUrl, address, hosted, logger } = config;
  const document = config.accessPolicy.singleDocument;
  const page = rootUrl + encodePath(document ?? "");
  const local = localOrigin(listening);
  const content = join(folder, document ?? "") + (gitRef ? ` at ${gitRef}` : "");
  if (hosted) {
    logger.info(`Serving ${content} with -auth ${hosted.auth}. Open ${local}${page}`);
    const signIn = `Presenters sign in at ${address.origin ?? local}${rootUrl}-/sign-in`;
    if (hosted.auth === "public") logger.info(config.pageOptions.hasAccounts ? signIn : NO_PRESENTERS_ADVICE);
    return local + page;
  }

  const network = networkOrigins(listening);
  const isExposed = !isLoopback(listening.address);
  const needsLink = !config.trustsLoopback || network.includes(local);
  const { origin, publicHost } = address;
  const named = origin ?? (publicHost && `http://${publicHost}${/:\d+$/.test(publicHost) ? "" : `:${listening.port}`}`);
  const presenterLink = (at: string) => `${at}${page}?presenter=${config.presenterToken}`;
  const lines = [`Serving ${content}`, `  Open       ${local}${page}`];
  for (const other of network.filter((each) => each !== local)) lines.push(`  Network    ${other}${page}`);
  if (isExposed || needsLink) {
    lines.push(`  Presenter  ${presenterLink(named || network[0] || local)}  (secret: notes and Run)`);
  }
  const exposed = document ? `${content} and the files that it refers to` : `the folder ${content}`;
  if (isExposed) lines.push(`Anyone on the network can read ${exposed}, but not notes, drafts or dot-files.`);
  logger.info(lines.join("\n"));
  return needsLink ? presenterLink(local) : local + page;
}

export function warnOfGoTemplates(base: string | undefined): void {
  const folders = base ? [base, join(base, "templates")].filter((folder) => existsSync(folder)) : [];
  if (!folders.some((folder) => readdirSync(folder).some((name) => name.endsWith(".tmpl")))) return;
  console.error(
    `Notice: the Go templates in ${base} are not used. To port them, copy the Handlebars files of present's views/ ` +
      `into ${join(base ?? "", "views")} and edit those; docs/reference/templates.md says how.`,
  );
}
