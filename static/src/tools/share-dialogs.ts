import type { LinkPurpose, QrLink } from "../../../server/protocol/live.ts";
import { create, createButton } from "../dom.ts";
import type { ServerConnection } from "../live/connection.ts";
import { isRemote } from "../stage/state.ts";
import type { AudienceOverlays } from "./audience-overlays.ts";
import { openDialog } from "./dialog.ts";
import { createQrCode, createRestartAdvice } from "./link-display.ts";
import { showToast } from "./toast.ts";

function createDraftWarning(): Node[] {
  const { draft } = document.documentElement.dataset;
  const cause = draft === "Draft" ? "is a draft" : "is excluded from the library";
  const remedy = draft === "Draft" ? " To let them in, remove draft: true from its settings." : "";
  const text = `This talk ${cause}, so the audience cannot open this link.${remedy}`;
  return draft ? [create("p", { class: "draft-warning", role: "alert" }, text)] : [];
}

/** Shows the two dialogs with a QR code: one invites the audience to follow, and one pairs the presenter's phone. */
export class ShareDialogs {
  private readonly connection: ServerConnection;
  private readonly containers = { follow: create("div", { class: "link" }), pair: create("div", { class: "link" }) };
  private readonly followers = create("p", { class: "count", role: "status" });
  private readonly remotes = create("p", { class: "count", role: "status" });
  private invitation: HTMLDialogElement | undefined;
  private remoteCount = 0;

  constructor(connection: ServerConnection, overlays: AudienceOverlays) {
    this.connection = connection;
    overlays.changed.listen(() => this.updateInvitation(overlays));
    // After a reload, the invitation is known before the server is there to give its link.
    connection.changed.listen(() => {
      if (this.invitation && connection.isOpen) this.requestLinks("follow");
      this.updateInvitation(overlays);
    });
    connection.messages.listen((message) => {
      if (message.kind === "links") this.showLinks(message.purpose, message.links);
      if (message.kind === "audience") this.showCounts(message.followers, message.remotes);
    });
  }

  pair(): void {
    if (!this.connection.rights?.notes)
      return showToast("The remote is a presenter view, which -notes=false turns off.");
    if (this.connection.rights.isHosted) {
      this.requestLinks("pair");
      const instructions =
        "Open this on your phone, and sign in there. It gets the notes, and buttons to lead the talk.";
      return void openDialog(
        "pair",
        "Your phone as remote",
        [create("p", {}, instructions), this.containers.pair],
        ["M"],
      );
    }
    const revoke = createButton("Unpair all phones", () => {
      this.connection.send({ kind: "revoke" });
      this.showRevealButton();
    });
    const about = "Your phone gets the notes of this talk, and buttons to lead it.";
    this.showRevealButton();
    // The answer says whether a phone could reach the server at all.
    this.connection.send({ kind: "links", purpose: "follow" });
    openDialog(
      "pair",
      "Your phone as remote",
      [create("p", {}, about), this.containers.pair, this.remotes, revoke],
      ["M"],
    );
  }

  /** Shows a button in place of the pairing code, because this window may be on the projector. */
  private showRevealButton(): void {
    const warning = "The code is a secret: whoever scans it first is paired. It works once, for five minutes.";
    const reveal = createButton("Show the QR code", () => this.requestLinks("pair"), { class: "primary" });
    this.containers.pair.replaceChildren(create("p", {}, warning), reveal);
  }

  private updateInvitation(overlays: AudienceOverlays): void {
    const shown = this.invitation;
    if (!overlays.isOpen("invitation")) {
      this.invitation = undefined;
      return shown?.close();
    }
    // On a remote, the dialog would cover the buttons.
    if (shown || !this.connection.rights?.pair || isRemote()) return;
    const closingKeys = ["S", "PAGEDOWN", "PAGEUP", "ARROWRIGHT", "ARROWLEFT"];
    const dialog = openDialog(
      "invitation",
      "Follow along",
      [...createDraftWarning(), this.containers.follow, this.followers],
      closingKeys,
    );
    dialog.addEventListener("close", () => this.invitation === dialog && overlays.set("invitation", false));
    this.invitation = dialog;
    this.requestLinks("follow");
  }

  private requestLinks(purpose: LinkPurpose): void {
    this.containers[purpose].replaceChildren(
      this.connection.isOpen ? "" : create("p", {}, "The server cannot be reached."),
    );
    this.connection.send({ kind: "links", purpose });
  }

  private showLinks(purpose: LinkPurpose, [link, ...others]: QrLink[]): void {
    const container = this.containers[purpose];
    if (!link) {
      for (const each of Object.values(this.containers)) each.replaceChildren(createRestartAdvice());
      return;
    }
    container.replaceChildren(createQrCode(link), create("a", { href: link.url, target: "_blank" }, link.url));
    const tryAnother = () => {
      if (purpose === "follow") dispatchEvent(new CustomEvent("followlinkchange", { detail: [...others, link] }));
      this.showLinks(purpose, [...others, link]);
    };
    if (others[0]) container.append(createButton("Try another address", tryAnother));
  }

  private showCounts(followers: number, remotes: number): void {
    if (remotes > this.remoteCount) this.showRevealButton();
    this.remoteCount = remotes;
    this.followers.textContent = followers > 0 ? `${followers} following` : "";
    this.remotes.textContent = ["", "A phone is connected."][remotes] ?? `${remotes} phones are connected.`;
  }
}
