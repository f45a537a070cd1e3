/** Crawlers read this file only at the root of a host. */
export const ROBOTS_PATH = "robots.txt";
/** A sitemap may list nothing above its own folder, so it is at the site's root as well as beside the feeds. */
export const SITEMAP_PATH = "sitemap.xml";

/** Returns the line of a `robots.txt` that names the sitemap. `siteUrl` has no slash at its end. */
export function formatSitemapLine(siteUrl: string): string {
  return `Sitemap: ${siteUrl}/${SITEMAP_PATH}`;
}

export function writeRobots(siteUrl: string): string {
  return `User-agent: *\nAllow: /\n\n${formatSitemapLine(siteUrl)}\n`;
}

/** Says what to do for a site that is not at the root of its host. Returns undefined for one that is. */
export function adviseOnRobots(siteUrl: string): string | undefined {
  const { origin, pathname } = new URL(siteUrl);
  if (pathname === "/") return undefined;
  return `For search engines, add this line to ${origin}/${ROBOTS_PATH}: ${formatSitemapLine(siteUrl)}`;
}
