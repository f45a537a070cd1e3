import type { QrLink } from "../../../server/protocol/live.ts";
import { create } from "../dom.ts";
import { Emitter } from "../emitter.ts";
import type { ServerConnection } from "../live/connection.ts";
import { createQrCode, createRestartAdvice } from "../tools/link-display.ts";

/** Lets an address break between its parts, and not within a word. */
function breakableAddress(url: string): HTMLElement[] {
  return (url.replace(/^http:\/\//, "").match(/[/?]?[^/?]+/g) ?? []).map((part) =>
    create("span", { class: "address-part" }, part),
  );
}

/** Knows the link by which the room joins, and makes the card that shows it beside a poll. */
export class JoinCards {
  readonly changed = new Emitter<void>();
  private readonly connection: ServerConnection;
  /** This is undefined until the server has answered, and empty if no phone can reach it. */
  private links: QrLink[] | undefined;
  private hasAsked = false;

  constructor(connection: ServerConnection) {
    this.connection = connection;
    // The laptop may have come back on another network, with another address.
    connection.changed.listen(() => {
      this.hasAsked = false;
    });
    connection.messages.listen((message) => {
      if (message.kind !== "links" || message.purpose !== "follow") return;
      if (!message.links.some(({ url }) => url === this.links?.[0]?.url)) this.setLinks(message.links);
    });
    // The presenter has chosen another of the laptop's addresses in the invitation.
    addEventListener("followlinkchange", (event) => event instanceof CustomEvent && this.setLinks(event.detail));
  }

  /** Puts the card into a poll, or brings it up to date. Returns true if that changed anything. */
  draw(poll: HTMLElement): boolean {
    if (!this.hasAsked && this.connection.isOpen) this.connection.send({ kind: "links", purpose: "follow" });
    this.hasAsked ||= this.connection.isOpen;
    const [link, old] = [this.links?.[0], poll.querySelector<HTMLElement>(":scope > .join-card")];
    if (!this.links || old?.dataset.url === (link?.url ?? "")) return false;
    const parts = link
      ? [createQrCode(link), create("p", {}, create("b", {}, "Scan to join"), ...breakableAddress(link.url))]
      : [createRestartAdvice()];
    const attributes = { class: "join-card", "data-ui": true, "data-url": link?.url ?? "", lang: "en" };
    old?.remove();
    poll.append(create("div", attributes, ...parts));
    return true;
  }

  private setLinks(links: QrLink[]): void {
    this.links = links;
    this.changed.emit();
  }
}
