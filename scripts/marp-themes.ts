import { createRequire } from "node:module";
import type { Plugin } from "esbuild";

/**
 * Bundles Marp's themes without its engine. Their text stands in for the package's main file, so that the package is
 * listed among the bundled ones, with its licence.
 */
export const marpThemes: Plugin = {
  name: "marp-themes",
  setup({ onResolve, onLoad }) {
    const path = createRequire(import.meta.url).resolve("@marp-team/marp-core");
    onResolve({ filter: /\/built-in-themes\.ts$/ }, ({ importer }) =>
      /marp[\\/][\w-]+\.ts$/.test(importer) ? { path } : undefined,
    );
    onLoad({ filter: /marp-core[\\/]lib[\\/]marp\.js$/ }, async () => {
      const { default: themes } = await import("../server/parse/dialects/marp/built-in-themes.ts");
      return { contents: `export default ${JSON.stringify(themes)};` };
    });
  },
};
