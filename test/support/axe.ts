import axe from "axe-core";
import type { Page } from "playwright-core";

/** Lists what axe-core finds wrong with the accessibility of a page. */
export async function findViolations(page: Page): Promise<string[]> {
  if (!(await page.evaluate(() => "axe" in window))) await page.evaluate(axe.source);
  const found: axe.AxeResults = await page.evaluate("axe.run({ resultTypes: ['violations'], preload: false })");
  return found.violations.flatMap(({ id, nodes }) => nodes.map((node) => `${id}: ${node.html} ${node.failureSummary}`));
}
