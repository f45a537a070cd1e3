import { assetRoutes } from "./assets.ts";
import { contentRoutes } from "./content.ts";

export const routes = [assetRoutes, contentRoutes];
