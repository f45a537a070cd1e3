import type { LedRoom, RoomDirectory } from "../../live/directory.ts";
import type { Relay } from "../../live/hub.ts";
import { ServerChannel } from "./server-channel.ts";
import type { Valkey } from "./valkey.ts";

/** Tells each server which talks have a presenter on the others. */
export class DirectoryRelay implements Relay {
  private readonly channel: ServerChannel<LedRoom[]>;

  constructor(directory: RoomDirectory, valkey: Valkey) {
    const share = () => this.channel.send(directory.local);
    this.channel = new ServerChannel("talks", valkey, {
      receive: (rooms, server) => directory.setRemote(server, rooms),
      heartbeat: () => directory.local.length > 0 && share(),
      catchUp: share,
      forget: (server) => directory.setRemote(server, []),
    });
    directory.onLocalChange = share;
    void this.channel.open();
  }

  close(): void {
    this.channel.close();
  }
}
