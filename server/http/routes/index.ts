import { assetRoutes } from "./assets.ts";
import { compileRoutes } from "./compile.ts";
import { contentRoutes } from "./content.ts";
import { queryRoutes } from "./query.ts";
import { socketRoutes } from "./socket.ts";

export const routes = [assetRoutes, socketRoutes, compileRoutes, queryRoutes, contentRoutes];
