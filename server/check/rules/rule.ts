import type { Finding } from "../finding.ts";
import type { Page } from "../page.ts";
import type { Site } from "../site.ts";

export type Rule = (page: Page, site: Site) => Finding[] | Promise<Finding[]>;
