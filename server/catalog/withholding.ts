// This is the one rule for which files viewers get, and which files `present build` copies. When in doubt, it hides.
import type { LoadContext } from "../content/load-context.ts";
import { isNeededByPage } from "../content/page-needs.ts";
import { isPrivateExport } from "../content/private-exports.ts";
import { hasSecretName } from "../content/secret-names.ts";
import { SITE_SETTINGS_FILE } from "../parse/site-settings.ts";
import type { FileUse } from "./file-usage.ts";

/** What speaks against a file, whoever uses it. */
export type Suspicion = "export" | "secret" | "listed" | "generated";

const suspicions: Record<Suspicion, string> = {
  export: "it is an export that holds speaker notes or a draft",
  secret: "its name is that of a key or a secret, and no published document links to it",
  listed: "present.toml excludes it",
  generated: "its folder is ignored by git, or holds other people's code",
};

export function findSuspicion(realPath: string, content: LoadContext): Suspicion | undefined {
  const { files, exclusions, settings } = content;
  if (isPrivateExport(realPath, files)) return "export";
  // The list of what is excluded would give those names away.
  if (realPath.toLowerCase() === SITE_SETTINGS_FILE && settings.exclude.length > 0) return "listed";
  if (hasSecretName(realPath)) return "secret";
  const exclusion = exclusions.ofFile(realPath);
  return exclusion === "generated" && isNeededByPage(realPath, content) ? undefined : exclusion;
}

/** Returns why a file is withheld, in words for its author, or undefined if it is published. */
export function explainWithholding(suspicion: Suspicion | undefined, use: FileUse): string | undefined {
  if (use === "named" && suspicion !== "export") return undefined;
  if (use === "beside-script" && suspicion === "generated") return undefined;
  if (suspicion) return suspicions[suspicion];
  if (use === "solution") return "it is the solution of an exercise";
  if (use === "draft-folder") return "its folder holds only drafts";
  return use === "private" ? "only drafts or speaker notes use it" : undefined;
}
