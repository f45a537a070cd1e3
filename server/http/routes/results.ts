import type { FastifyInstance } from "fastify";
import { documentKind } from "../../deck/deck.ts";
import { isCleanPath } from "../../deck/paths.ts";
import type { ParticipationRooms } from "../../participation/rooms.ts";
import { waitAtMost } from "../../util/scheduling.ts";
import type { Access } from "../access.ts";
import type { Invitations } from "../deployment.ts";
import { sendText } from "../replies.ts";

interface ResultsRouteOptions {
  access: Access;
  invitations: Invitations;
  participationRooms: ParticipationRooms;
}

const STORE_TIMEOUT_MS = 5000;

/** Adds `/-/results.csv`, which gives a presenter the votes, questions and results of their own room for a talk. */
export function addResultsRoute(app: FastifyInstance, options: ResultsRouteOptions): void {
  const { access, invitations, participationRooms } = options;
  app.get("/-/results.csv", async (request, reply) => {
    const { path } = request.query as Record<string, unknown>;
    if (typeof path !== "string" || !isCleanPath(path) || !documentKind(path))
      return sendText(reply, 400, "Name a talk with ?path=.");
    if (!access.allows(request.raw, "lead", path)) return sendText(reply, 403, "Only the presenter gets the results.");
    const { participation, release } = participationRooms.open({ path, leader: invitations.leaderOf(request) });
    try {
      const loading = participation.refresh(false).then(() => participation.sessions);
      const sessions = await waitAtMost(STORE_TIMEOUT_MS, loading);
      if (!sessions) return sendText(reply, 503, "The stored results cannot be reached. Try again in a moment.");
      const { writeResultsCsv } = await import("../../participation/csv.ts");
      return reply
        .headers({ "cache-control": "no-store", "content-disposition": "attachment" })
        .type("text/csv; charset=utf-8")
        .send(writeResultsCsv(sessions));
    } finally {
      release();
    }
  });
}
