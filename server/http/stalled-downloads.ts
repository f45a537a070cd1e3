import type { ServerResponse } from "node:http";

export const MAX_STALL_MS = 120_000;

/**
 * Closes the connection of a client that has stopped taking its response, and so holds a socket and an open file. A slow
 * client is not affected, and neither is one that waits for the server. A paused video later asks for the rest.
 */
export function limitStall(response: ServerResponse): void {
  response.setTimeout(MAX_STALL_MS, () => response.writableLength > 0 && response.destroy());
}
