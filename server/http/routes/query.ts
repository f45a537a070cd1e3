import type { FastifyInstance } from "fastify";
import type { Services } from "../services.ts";

export function queryRoutes(_app: FastifyInstance, _services: Services): void {}
