import type { CheckDiagnostic } from "../diagnostics.ts";
import type { SiteResolver } from "../site-resolver.ts";
import type { SourceDocument } from "../source-document.ts";

export type CheckRule = (doc: SourceDocument, site: SiteResolver) => CheckDiagnostic[] | Promise<CheckDiagnostic[]>;
