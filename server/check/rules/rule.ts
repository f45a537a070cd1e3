import type { CheckDiagnostic } from "../diagnostics.ts";
import type { SiteResolver } from "../site-resolver.ts";
import type { SourceDocument } from "../source-document.ts";

/** Looks for one kind of problem in a document. `index.ts` lists the rules that always run. */
export type CheckRule = (doc: SourceDocument, site: SiteResolver) => CheckDiagnostic[] | Promise<CheckDiagnostic[]>;
