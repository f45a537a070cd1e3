import type { LiveTalk } from "../protocol/live.ts";
import type { RoomDirectory } from "./directory.ts";
import type { Peer } from "./peer.ts";

/** Keeps a page told of the talks that are being given. `choose` returns those that the page may know of. */
export function offerLiveTalks(
  peer: Peer,
  directory: RoomDirectory,
  choose: (talks: LiveTalk[]) => LiveTalk[] | Promise<LiveTalk[]>,
): void {
  let sent = "[]";
  let queue = Promise.resolve();
  const send = async () => {
    const talks = await choose(directory.given);
    if (JSON.stringify(talks) !== sent) peer.send({ kind: "talks", talks });
    sent = JSON.stringify(talks);
  };
  const enqueue = () => {
    // If a talk cannot be read just now, the page keeps the list that it has.
    queue = queue.then(send).catch(() => {});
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
