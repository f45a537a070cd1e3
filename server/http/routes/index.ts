import { assetRoutes } from "./assets.ts";
import { compileRoutes } from "./compile.ts";
import { contentRoutes } from "./content.ts";
import { healthRoutes } from "./health.ts";
import { libraryRoutes } from "./library.ts";
import { liveRoutes } from "./live.ts";
import { pairRoutes } from "./pair.ts";
import { queryRoutes } from "./query.ts";
import { socketRoutes } from "./socket.ts";

export const routes = [
  assetRoutes,
  healthRoutes,
  socketRoutes,
  compileRoutes,
  queryRoutes,
  libraryRoutes,
  liveRoutes,
  pairRoutes,
  contentRoutes,
];
