import type { LinkPurpose, QrLink } from "../../../server/protocol/live.ts";
import { button, create, createSvg } from "../dom.ts";
import type { Connection } from "../live/connection.ts";
import type { Bus } from "../sync/bus.ts";
import { openDialog } from "./dialog.ts";
import { toast } from "./toast.ts";

function qrCode({ size, path }: QrLink): SVGElement {
  const attributes = { class: "qr", viewBox: `0 0 ${size} ${size}`, role: "img", "aria-label": "QR code of the link" };
  return createSvg("svg", attributes, createSvg("path", { d: path }));
}

function restartAdvice(): Node {
  const flag = create("code", {}, `-http :${location.port || 3999}`);
  return create(
    "p",
    { class: "advice" },
    "The server listens on this machine only, so no phone can reach it. Restart it with ",
    flag,
    ".",
  );
}

/** The dialogs with a QR code: one for the audience to follow by, and one that pairs the presenter's phone. */
export class Sharing {
  private readonly connection: Connection;
  private readonly places = { follow: create("div", { class: "link" }), pair: create("div", { class: "link" }) };
  private readonly followers = create("p", { class: "count", role: "status" });
  private readonly remotes = create("p", { class: "count", role: "status" });
  private invitation: HTMLDialogElement | undefined;
  private remoteCount = 0;

  constructor(connection: Connection, bus: Bus) {
    this.connection = connection;
    bus.on("invitation", ({ on }) => (on ? this.invite(bus) : this.invitation?.close("elsewhere")));
    connection.messages.listen((message) => {
      if (message.kind === "links") this.showLinks(message.purpose, message.links);
      if (message.kind === "audience") this.showCounts(message.followers, message.remotes);
    });
  }

  pair(): void {
    if (!this.connection.rights?.notes) return toast("The remote is a presenter view, which -notes=false turns off.");
    if (this.connection.rights.isHosted) {
      this.ask("pair");
      const how = "Open this on your phone, and sign in there. It gets the notes, and buttons to lead the talk.";
      return void openDialog("pair", "Your phone as remote", [create("p", {}, how), this.places.pair], ["M"]);
    }
    const revoke = button("Unpair all phones", () => {
      this.connection.send({ kind: "revoke" });
      this.offerSecret();
    });
    const about = "Your phone gets the notes of this talk, and buttons to lead it.";
    this.offerSecret();
    // The answer says whether a phone could reach the server at all.
    this.connection.send({ kind: "links", purpose: "follow" });
    openDialog("pair", "Your phone as remote", [create("p", {}, about), this.places.pair, this.remotes, revoke], ["M"]);
  }

  /** The code is not shown unasked, since this window may be on the projector. */
  private offerSecret(): void {
    const warning = "The code is a secret: whoever scans it first is paired. It works once, for five minutes.";
    const reveal = button("Show the code", () => this.ask("pair"), { class: "primary" });
    this.places.pair.replaceChildren(create("p", {}, warning), reveal);
  }

  private invite(bus: Bus): void {
    if (this.invitation?.open || !this.connection.rights?.pair) return;
    const closingKeys = ["S", "PAGEDOWN", "ARROWRIGHT"];
    const dialog = openDialog("invitation", "Follow along", [this.places.follow, this.followers], closingKeys);
    dialog.addEventListener("close", () => dialog.returnValue || bus.tell({ kind: "invitation", on: false }));
    this.invitation = dialog;
    this.ask("follow");
  }

  private ask(purpose: LinkPurpose): void {
    this.places[purpose].replaceChildren(
      this.connection.isOpen ? "" : create("p", {}, "The server cannot be reached."),
    );
    this.connection.send({ kind: "links", purpose });
  }

  private showLinks(purpose: LinkPurpose, [link, ...others]: QrLink[]): void {
    const place = this.places[purpose];
    if (!link) {
      for (const each of Object.values(this.places)) each.replaceChildren(restartAdvice());
      return;
    }
    place.replaceChildren(qrCode(link), create("a", { href: link.url, target: "_blank" }, link.url));
    if (others[0]) place.append(button("Try another address", () => this.showLinks(purpose, [...others, link])));
  }

  private showCounts(followers: number, remotes: number): void {
    if (remotes > this.remoteCount) this.offerSecret();
    this.remoteCount = remotes;
    this.followers.textContent = followers > 0 ? `${followers} following` : "";
    this.remotes.textContent = ["", "A phone is connected."][remotes] ?? `${remotes} phones are connected.`;
  }
}
