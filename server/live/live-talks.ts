import type { LiveTalk } from "../protocol/live.ts";
import type { RoomDirectory } from "./directory.ts";
import type { Peer } from "./peer.ts";

const RETRY_MS = 2000;

/** Keeps a page told of the talks that are being given. `choose` returns those that the page may know of. */
export function offerLiveTalks(
  peer: Peer,
  directory: RoomDirectory,
  choose: (talks: LiveTalk[]) => LiveTalk[] | Promise<LiveTalk[]>,
): void {
  let sent = "[]";
  let queue = Promise.resolve();
  let retryTimer: NodeJS.Timeout | undefined;
  const send = async () => {
    const talks = await choose(directory.given);
    if (JSON.stringify(talks) !== sent) peer.send({ kind: "talks", talks });
    sent = JSON.stringify(talks);
  };
  const enqueue = () => {
    clearTimeout(retryTimer);
    // If a talk cannot be read just now, the page keeps the list that it has until the next try.
    queue = queue.then(send).catch(() => {
      clearTimeout(retryTimer);
      if (peer.socket.readyState === peer.socket.OPEN) retryTimer = setTimeout(enqueue, RETRY_MS).unref();
    });
  };
  peer.socket.once("close", directory.listen(enqueue));
  enqueue();
}

/** Chooses whom a page follows when its URL names nobody. If a better choice comes, the page is made to reconnect. */
export function followAnyLeader(peer: Peer, directory: RoomDirectory, path: string): string {
  const leader = directory.chooseLeader(path);
  const reconsider = () => directory.chooseLeader(path, leader) !== leader && peer.close();
  peer.socket.once("close", directory.listen(reconsider));
  return leader;
}
