import { assetRoutes } from "./assets.ts";
import { compileRoutes } from "./compile.ts";
import { contentRoutes } from "./content.ts";
import { liveRoutes } from "./live.ts";
import { pairRoutes } from "./pair.ts";
import { queryRoutes } from "./query.ts";
import { socketRoutes } from "./socket.ts";

export const routes = [assetRoutes, socketRoutes, compileRoutes, queryRoutes, liveRoutes, pairRoutes, contentRoutes];
