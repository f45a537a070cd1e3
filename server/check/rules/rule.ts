import type { Finding } from "../finding.ts";
import type { Page } from "../page.ts";
import type { SiteResolver } from "../site.ts";

export type Rule = (page: Page, site: SiteResolver) => Finding[] | Promise<Finding[]>;
